/* The three ways to solve a live instance. Each writes a place for every task when it says YES. */
#ifndef ORACLE_LIVE_METHODS_H
#define ORACLE_LIVE_METHODS_H

#include "oracle/live.h"
#include "solve/deadline.h"

/* An index, to be sorted by two keys. */
typedef struct live_ranked {
    oracle_time key, tie;
    size_t index;
} live_ranked;

void oracle_live_sort(live_ranked *items, size_t count);

/* The bounds on a task's start that its window, the clock and being fixed set. */
static inline oracle_span oracle_live_starts(const oracle_live_instance *instance, size_t index)
{
    const oracle_live_task *live = &instance->tasks[index];
    return live->fixed ? (oracle_span){live->place.slot, live->place.slot}
                       : (oracle_span){MAX(live->task.start, instance->rules->now),
                                       live->task.end - live->task.length};
}

/* May the task be there, if there were no other? */
bool oracle_live_may_hold(const oracle_live_instance *instance, size_t index, oracle_place place);

/*
 * These two need at least one task, no empty bounds, and fixed tasks that are a schedule by
 * themselves. Counting is for one length, and is UNDECIDED when the pins defeat its choice of
 * processors. The search lowers `effort` by the tasks that it looks at, and gives up at 0.
 */
oracle_truth oracle_live_count(const oracle_live_instance *instance, oracle_deadline deadline,
                               oracle_place *places);
oracle_truth oracle_live_search(const oracle_live_instance *instance, oracle_deadline deadline,
                                uint64_t *effort, oracle_place *places);

/* With `moves`, it goes on to the schedule with the fewest, not counting task `inserted`. */
oracle_truth oracle_live_exhaust(const oracle_live_instance *instance, size_t inserted,
                                 oracle_deadline deadline, oracle_moves *moves,
                                 oracle_place *places);

#endif
