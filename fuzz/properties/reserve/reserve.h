/*
 * The promise and the invariant of `reserve` and `reserve-one`, and an adversary that knows how
 * they work. It plays under the referee, on a schedule whose blocks may be small.
 */
#ifndef FUZZ_PROPERTIES_RESERVE_RESERVE_H
#define FUZZ_PROPERTIES_RESERVE_RESERVE_H

#include "alloc/internals.h"
#include "fuzz/generate/dice.h"
#include "oracle/trace.h"

typedef struct reserve_recipe {
    reslot_shape shape;
    uint32_t gamma;      /* no aligned interval of s cells gets more than s / gamma natives */
    uint32_t top_level;  /* of the widest window: above the block's, and at most the shape's */
    uint64_t operations; /* roughly */
    bool loads;          /* may the adversary put tasks in cells of its own choice? */
} reserve_recipe;

typedef struct reserve_outcome {
    char fault[400];      /* empty if there was none */
    bool refused;         /* is the fault a refusal within the recipe's gamma? */
    uint64_t operations;  /* that were played */
    uint64_t most_guests; /* in one block */
    uint64_t longest[2];  /* insertions of a native, and of a guest, that took all the moves */
    oracle_trace trace;   /* the caller clears it */
} reserve_outcome;

/* Attacks until the operations or the dice are spent, or there is a fault. */
reserve_outcome reserve_attack(const reserve_recipe *recipe, dice *source);

/* The row of the table that has this shape's moves. */
const reslot_allocator *reserve_allocator(const reslot_shape *shape);

/*
 * Has every window at most as many tasks in each block as it is granted? This reads only the tasks,
 * which have aligned windows, and `extra` too unless it is null. It raises `*most_guests` to the
 * most that a block has.
 */
bool reserve_invariant(const reslot *schedule, reslot_time length, const reslot_shape *shape,
                       const reslot_task *extra, uint64_t *most_guests);

#endif
