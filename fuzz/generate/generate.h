/* Random traces and insert states. Each function starts `trace`, and the caller clears it. */
#ifndef FUZZ_GENERATE_GENERATE_H
#define FUZZ_GENERATE_GENERATE_H

#include "fuzz/generate/dice.h"
#include "oracle/trace.h"
#include "reslot.h"

typedef struct trace_recipe {
    const reslot_allocator *allocator; /* the windows lie in its domain */
    uint32_t processors;               /* 0 for 1 */
    size_t operations;                 /* at most; fewer once the dice are spent */
    /*
     * Keep to operations that the allocator must accept. Otherwise some insertions are too tight
     * or infeasible, and some deletions name a task that was refused.
     */
    bool within_promise;
} trace_recipe;

/* Insertions and deletions in a small, crowded stretch of time. No loads, and no id used twice. */
void generate_trace(dice *source, const trace_recipe *recipe, oracle_trace *trace);

/*
 * Insert states for one processor and one window length: a BEGIN, between 1 and `most_loads` valid
 * LOADs, and one INSERT, which may be infeasible. The ids count up from 0.
 */

/* Lays nearly touching slots, then draws a window round each, often at an extreme offset. */
void generate_slots_first(dice *source, size_t most_loads, oracle_trace *trace);

/* Spaces windows evenly, packs their slots toward one point, swaps some, and inserts there. */
void generate_squeeze(dice *source, size_t most_loads, oracle_trace *trace);

/* One of the two. */
void generate_insert_state(dice *source, size_t most_loads, oracle_trace *trace);

#endif
