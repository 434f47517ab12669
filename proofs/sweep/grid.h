/* Lists every small state of a kind, on a grid of whole ticks. */
#ifndef PROOFS_SWEEP_GRID_H
#define PROOFS_SWEEP_GRID_H

#include "fuzz/properties/lemmas/state.h"

/* All ordered instances inside [0, horizon] whose first window starts at 0. */
typedef struct grid {
    uint32_t tasks; /* at most, the new one included */
    uint32_t processors;
    uint32_t ticks;   /* in a task's length */
    uint32_t horizon; /* in task lengths */
    /* Unless these are 0, all windows of an instance have one length, of this many task lengths. */
    uint32_t least_window, most_window;
} grid;

/* Which states of each instance. Those that only rename the processors are left out. */
typedef enum grid_kind {
    GRID_SOLUTIONS,
    GRID_ORDERED_SOLUTIONS,
    GRID_INSERT_STATES, /* equal windows rank by their slots, and the new one anywhere */
    GRID_ORDERED_INSERT_STATES,
    GRID_INSERTIONS /* one insert state for each choice of the new task */
} grid_kind;

typedef struct grid_visitor {
    bool (*wants_instance)(void *context);                  /* asked once for each, in one order */
    bool (*visit)(void *context, const lemma_state *state); /* false ends the whole walk */
    void *context;
} grid_visitor;

/* False if a visit ended it. */
bool grid_walk(const grid *walked, grid_kind kind, const grid_visitor *visitor);

/* Such as "n <= 5 in [0,6] by halves on 2 processors". For g_free. */
char *grid_describe(const grid *described);

#endif
