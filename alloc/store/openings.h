/*
 * The free time in a store. A lane is one processor's tasks in time order, and an opening is the
 * time between two neighbours in it. One that holds a task is a gap. A smaller one is a sliver,
 * unless it is empty.
 */
#ifndef ALLOC_STORE_OPENINGS_H
#define ALLOC_STORE_OPENINGS_H

#include "store.h"

/* Where there is no neighbour, it runs to the end of all time. */
typedef struct reslot_opening {
    uint32_t processor;
    reslot_time start, end;
} reslot_opening;

/* Finds the gap with the earliest slot in `window`, in O(log n). The store must link its lanes. */
bool reslot_store_linked_gap(const reslot_store *store, reslot_interval window,
                             reslot_opening *gap);

/* Returns false to stop. */
typedef bool reslot_visit(const reslot_opening *sliver, void *context);

/*
 * Visits the slivers that lie between two tasks and touch `time`, on all processors. Takes O(log n)
 * for each of them, and for each gap. False if a visit stopped it.
 */
bool reslot_store_slivers(const reslot_store *store, reslot_interval time, reslot_visit *visit,
                          void *context);

#endif
