/* What an allocator says about one operation. */
#ifndef ORACLE_REPLY_H
#define ORACLE_REPLY_H

#include "oracle/instance.h"
#include "oracle/names.h"

typedef enum oracle_reason {
    ORACLE_REASON_NONE,
    ORACLE_REASON_INFEASIBLE,
    ORACLE_REASON_DUPLICATE,
    ORACLE_REASON_UNKNOWN,
    ORACLE_REASON_DOMAIN,
    ORACLE_REASON_RANGE,
    ORACLE_REASON_MEMORY,
    ORACLE_REASON_SLOT,
    ORACLE_REASON_BUDGET,
    ORACLE_REASON_TIGHT,
    ORACLE_REASON_COLLISION,
    ORACLE_REASON_OTHER,
    ORACLE_REASON_UNDECIDED /* a bounded search gave up */
} oracle_reason;

/* The word in a reply's "reason" field, and back. Any word that is not ours is OTHER. */
const char *oracle_reason_name(oracle_reason reason);
oracle_reason oracle_reason_named(const char *name);

typedef struct oracle_allocation {
    oracle_id id;
    oracle_place place;
} oracle_allocation;

typedef struct oracle_reply {
    bool ok;
    oracle_reason reason;           /* of a refusal */
    oracle_place place;             /* of an accepted task */
    const oracle_allocation *moves; /* where other tasks went; borrowed */
    size_t move_count;
} oracle_reply;

#endif
