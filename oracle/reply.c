/* The names of the reasons for which an allocator may refuse. */
#include "oracle/reply.h"

#include <string.h>

static const char *const reason_names[] = {
    [ORACLE_REASON_NONE] = "none",           [ORACLE_REASON_INFEASIBLE] = "infeasible",
    [ORACLE_REASON_DUPLICATE] = "duplicate", [ORACLE_REASON_UNKNOWN] = "unknown",
    [ORACLE_REASON_DOMAIN] = "domain",       [ORACLE_REASON_RANGE] = "range",
    [ORACLE_REASON_MEMORY] = "memory",       [ORACLE_REASON_SLOT] = "slot",
    [ORACLE_REASON_BUDGET] = "budget",       [ORACLE_REASON_TIGHT] = "tight",
    [ORACLE_REASON_COLLISION] = "collision", [ORACLE_REASON_OTHER] = "other",
    [ORACLE_REASON_UNDECIDED] = "undecided",
};

const char *oracle_reason_name(oracle_reason reason) { return reason_names[reason]; }

oracle_reason oracle_reason_named(const char *name)
{
    for (oracle_reason reason = ORACLE_REASON_INFEASIBLE; reason <= ORACLE_REASON_UNDECIDED;
         reason++) {
        if (strcmp(name, reason_names[reason]) == 0) {
            return reason;
        }
    }
    return ORACLE_REASON_OTHER;
}
