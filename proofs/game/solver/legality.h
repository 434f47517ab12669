/*
 * Asks the oracle which insertions keep gamma high enough, and remembers.
 *
 * Unless gamma is a power of two, swapping the halves of an aligned interval can make a legal
 * instance illegal. So a folded board has two games: one that favours the adversary, whose safe
 * positions are truly safe, and one that hinders it, whose strategies truly win.
 */
#ifndef PROOFS_GAME_SOLVER_LEGALITY_H
#define PROOFS_GAME_SOLVER_LEGALITY_H

#include "proofs/game/solver/board.h"
#include "proofs/parallel/watch.h"

typedef enum legality_rule { LEGAL_IN_SOME_IMAGE, LEGAL_IN_EVERY_IMAGE } legality_rule;

typedef struct legality legality;

/* Borrows both. */
legality *legality_new(const board *layout, watch *limits);
void legality_free(legality *self);

/* The two rules agree on a board that is not folded. */
bool legality_allows(legality *self, const position *current, uint32_t window, legality_rule rule);

#endif
