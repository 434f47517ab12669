/*
 * The paper's preliminaries on plain arrays: Snap, Leftmost, Rightmost and Near.
 *
 * The windows are in order: neither starts nor ends ever decrease. So are the slots of each
 * solution, and the task of rank i runs on processor i mod p. Ranks count from 0.
 */
#ifndef ALLOC_ORDERED_SOLUTIONS_H
#define ALLOC_ORDERED_SOLUTIONS_H

#include "../ticks.h"

typedef struct reslot_instance {
    const reslot_interval *windows;
    size_t count;
    reslot_time length;
    uint32_t processors;
} reslot_instance;

/* The slot inside `window` that is closest to `slot`. The window can hold a task. */
reslot_time reslot_snap(reslot_time slot, reslot_time length, reslot_interval window);

/* These fill in `count` slots, and return false exactly when the instance is infeasible. */

bool reslot_leftmost(const reslot_instance *instance, reslot_time *slots);
bool reslot_rightmost(const reslot_instance *instance, reslot_time *slots);

/*
 * A solution in which the task at `rank` starts between its neighbours' starts in `partial`. That
 * is a solution for all the other tasks, in order, and its own place at `rank` is not read.
 */
bool reslot_near(const reslot_instance *instance, const reslot_time *partial, size_t rank,
                 reslot_time *slots);

#endif
