/* The moment at which a search gives up. */
#ifndef ORACLE_SOLVE_DEADLINE_H
#define ORACLE_SOLVE_DEADLINE_H

#include "oracle/solve.h"

#include <glib.h>

typedef struct oracle_deadline {
    int64_t microseconds; /* on GLib's monotonic clock */
} oracle_deadline;

/* The moment when `percent` of the time that `options` allow will have passed. */
static inline oracle_deadline oracle_deadline_in(const oracle_options *options, int64_t percent)
{
    const uint64_t longest = UINT64_C(1) << 48;
    uint64_t allowed =
        options && options->milliseconds ? options->milliseconds : ORACLE_DEFAULT_MILLISECONDS;
    return (oracle_deadline){g_get_monotonic_time() +
                             (int64_t)MIN(allowed, longest) * 10 * percent};
}

static inline bool oracle_deadline_passed(oracle_deadline deadline)
{
    return g_get_monotonic_time() >= deadline.microseconds;
}

#endif
