/*
 * Solves the game for a given number of moves, and writes what it found as the text of an evidence
 * file. Nothing here is trusted: the checker reads that text afresh.
 */
#ifndef PROOFS_GAME_SOLVER_SOLVER_H
#define PROOFS_GAME_SOLVER_SOLVER_H

#include "proofs/game/solver/arena.h"

/* Fills in `lost_by`: the positions left are the largest safe set. False if the watch stops. */
bool fixpoint_solve(arena *field, uint32_t moves, legality_rule rule);

/* The caller frees each text. It is null if the watch stops. */

/* After a fixpoint that left the start safe: a closed part of the safe set. */
GString *solver_write_safe_set(arena *field, uint32_t moves);

/* After a fixpoint that lost the start. */
GString *solver_write_strategy(arena *field, uint32_t moves);

/*
 * The paper's adversary for gamma 1 on a folded board, which needs no arena. It leaves room for one
 * task in every window, smallest first, and then inserts where no reply is cheap enough. Null if
 * that does not win.
 */
GString *solver_write_opening(const board *layout, uint32_t moves, watch *limits);

GString *solver_write_ladder_argument(const game_rules *rules, uint32_t moves, uint32_t block);
GString *solver_write_count_argument(const game_rules *rules, uint32_t moves);

/* For those above: the lines up to the kind of evidence, then one position's line. */
GString *solver_write_header(const game_rules *rules, bool folded, uint32_t moves,
                             const char *kind);
void solver_write_position(GString *text, const board *layout, const position *current,
                           uint32_t operation);

/* Ends the text if it is `whole`. If not, frees it and returns null. */
GString *solver_write_end(GString *text, bool whole);

#endif
