/*
 * Seats tasks round others that are held in place, each on its own processor. That is NP-hard, so
 * this is a search with an allowance of steps. It is exact whenever it ends within that.
 */
#ifndef ALLOC_LIVE_SEATING_H
#define ALLOC_LIVE_SEATING_H

#include "../rules.h"

typedef struct seating_place {
    reslot_time slot;
    uint32_t processor;
} seating_place;

typedef struct seating_task {
    reslot_id id;
    reslot_starts starts;
    seating_place home;  /* the new task's is on the processor after the last */
    seating_place place; /* in the last solution found */
    bool held;           /* it stays at home */
} seating_task;

/*
 * The tasks come in the order of their homes: by processor, then by slot, so the new one is last.
 * Returns RESLOT_OK, having set each place, or else RESLOT_INFEASIBLE, RESLOT_UNDECIDED or
 * RESLOT_OUT_OF_MEMORY.
 */
reslot_status reslot_seat(const reslot_store *store, seating_task *tasks, size_t count,
                          uint64_t steps);

#endif
