/*
 * The tasks of one processor, in the order of their slots. The array's spare room lies where the
 * last edit was, so that a run of nearby edits copies little. All zero is an empty lane.
 */
#ifndef PLANNER_LANE_H
#define PLANNER_LANE_H

#include "task.h"

typedef struct seat {
    int64_t slot;
    task *holder;
} seat;

typedef struct lane {
    seat *seats;
    size_t count, spare, spare_at;
} lane;

static inline const seat *lane_at(const lane *self, size_t rank)
{
    return &self->seats[rank < self->spare_at ? rank : rank + self->spare];
}

/* How many tasks start before this time. */
size_t lane_rank(const lane *self, int64_t time);

void lane_add(lane *self, task *added);
void lane_remove(lane *self, const task *removed);

/* Finds the earliest free slot in [first, last]. */
bool lane_gap(const lane *self, int64_t first, int64_t last, int64_t length, int64_t *slot);

#endif
