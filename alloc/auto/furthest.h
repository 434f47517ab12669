/* Finds, among the slots in a stretch of time, the tasks whose windows reach furthest. */
#ifndef ALLOC_AUTO_FURTHEST_H
#define ALLOC_AUTO_FURTHEST_H

#include "job.h"

/* By direction, the task that is free to move and reaches furthest so far, or null. */
typedef struct auto_furthest {
    const reslot_store *store;
    const reslot_entry *entries[2];
    reslot_time records[2]; /* a window's start, negated, and a window's end */
} auto_furthest;

/* Only a task that can start outside `known` will count. */
static inline auto_furthest auto_furthest_beyond(const reslot_store *store, auto_range known)
{
    return (auto_furthest){store, {NULL, NULL}, {-known.earliest, known.latest + store->length}};
}

/* Takes in the tasks that start in `slots`. Takes O(log n), unless the very furthest is pinned. */
void reslot_auto_find_furthest(auto_furthest *furthest, auto_range slots);

#endif
