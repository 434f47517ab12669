/*
 * The rules of the game, and all that its solver and its checker have in common.
 *
 * On one processor, the adversary inserts tasks with windows inside [0, horizon] while gamma stays
 * at least `gamma`, and deletes any. The allocator must take each insertion, and moves nothing on a
 * deletion. Its slots start on the grid, which costs it nothing: rounding every start down to the
 * grid keeps a schedule valid and adds no move.
 */
#ifndef PROOFS_GAME_RULES_H
#define PROOFS_GAME_RULES_H

#include "oracle/promise.h"

enum {
    GAME_HORIZON_MAX = 1 << 20,
    GAME_GRID_MAX = 16,
    GAME_RATIO_MAX = 1000000, /* for gamma's numerator and denominator */
    GAME_TICKS_MAX = 32       /* horizon times grid, wherever positions are listed */
};

typedef struct game_rules {
    uint32_t horizon; /* in task lengths */
    uint32_t grid;    /* ticks to a task length; 1 when aligned */
    bool aligned;     /* if not, windows are any with their ends on the grid */
    bool deletions;
    oracle_ratio gamma; /* at least 1 */
} game_rules;

#endif
