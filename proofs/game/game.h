/* Finds the fewest moves per insertion that an allocator can guarantee, with evidence both ways. */
#ifndef PROOFS_GAME_GAME_H
#define PROOFS_GAME_GAME_H

#include "proofs/game/checker/checker.h"

/* The text of an evidence file that the checker has accepted, and what it read there. */
typedef struct game_proof {
    GString *text;
    evidence_summary summary;
} game_proof;

/* The answer lies in [least, most]. A bound moves only on evidence that the checker accepts. */
typedef struct game_result {
    uint32_t least, most;
    game_proof strategy; /* beats least - 1 moves, perhaps on a smaller horizon; no text for 0 */
    game_proof defence;  /* shows that `most` moves are enough */
    watch_stop stop;
} game_result;

/*
 * The rules must be within the maxima of rules.h. An aligned horizon that is no power of two falls
 * into independent games, so it is played as the largest of them.
 */
game_result game_solve(const game_rules *rules, const watch_limits *limits);
void game_result_clear(game_result *result);

#endif
