/*
 * A plan is an allocator's answer to one insertion, before anything has changed: where the new
 * task goes and which tasks move. Preview, the budget and failure without change all come from
 * planning first and applying afterwards.
 */
#ifndef ALLOC_PLAN_H
#define ALLOC_PLAN_H

#include "heap.h"

typedef struct reslot_plan {
    reslot_task task;   /* id and window are given; the allocator sets slot and processor */
    reslot_array moves; /* of reslot_move: each task at most once, and none that stays put */
    size_t budget;      /* a hint, to give up early by: the handle enforces it */
} reslot_plan;

static inline reslot_plan reslot_plan_on(const reslot_heap *heap)
{
    return (reslot_plan){.moves = reslot_array_of(heap, sizeof(reslot_move)),
                         .budget = RESLOT_NO_BUDGET};
}

/* Adds a move, unless it goes nowhere. False when memory ran out. */
static inline bool reslot_plan_move(reslot_plan *plan, reslot_move move)
{
    if (move.slot == move.from_slot && move.processor == move.from_processor) {
        return true;
    }
    reslot_move *added = reslot_array_extend(&plan->moves, 1);
    if (added) {
        *added = move;
    }
    return added != NULL;
}

#endif
