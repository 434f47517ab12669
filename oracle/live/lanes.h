/* Each processor's time, as the fixed tasks and the rules leave it. */
#ifndef ORACLE_LIVE_LANES_H
#define ORACLE_LIVE_LANES_H

#include "live/methods.h"

typedef struct live_lanes {
    const oracle_live_instance *instance;
    live_ranked *fixed; /* by processor, then by slot; for g_free */
    size_t fixed_count;
    oracle_time shortest; /* of the other tasks */
} live_lanes;

live_lanes oracle_lanes_of(const oracle_live_instance *instance);

/* The first of `starts` at which a task can run on the processor, or ORACLE_NEVER. */
oracle_time oracle_lanes_first_start(const live_lanes *self, uint32_t processor, oracle_span starts,
                                     oracle_time length);

/*
 * False only if these tasks do not fit, even when each is the shortest and may start as early as
 * the first. `key` and `tie` are a task's earliest and latest start, and they come in order of
 * `key`. `free_from` is null, or has a time for each processor.
 */
bool oracle_lanes_have_room(const live_lanes *self, const oracle_time *free_from,
                            const live_ranked *tasks, size_t count);

#endif
