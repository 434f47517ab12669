/*
 * Compares an allocator's moves with the fewest possible, on small random states that need a move.
 */
#ifndef FUZZ_PROPERTIES_OPTIMUM_H
#define FUZZ_PROPERTIES_OPTIMUM_H

#include "fuzz/generate/dice.h"
#include "fuzz/play/player.h"

enum { OPTIMUM_MOST_TASKS = 24 };

typedef struct optimum_recipe {
    uint32_t processors;
    size_t most_tasks; /* in place before the insertion: from `processors` to the limit above */
    bool equal_windows;
} optimum_recipe;

/* Starts `trace` with valid LOADs of nearly touching slots, then one INSERT among them. */
void optimum_draw_state(dice *source, const optimum_recipe *recipe, oracle_trace *trace);

typedef struct optimum_tally {
    uint64_t states;        /* that need a move, and whose fewest the oracle found */
    uint64_t moves, fewest; /* over those */
    uint64_t optimal;       /* states on which the two agree */
    uint64_t refused, undecided;
    uint64_t faults; /* broken promises, and answers that the oracle holds to be impossible */
} optimum_tally;

/* Plays such a trace under the referee, and adds it to the tally. */
void optimum_count(subject *played, const oracle_trace *state, optimum_tally *tally);

#endif
