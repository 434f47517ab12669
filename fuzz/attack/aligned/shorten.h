/*
 * Shortens a failure on a board by annealing. Leaving operations out is not enough: every later
 * slot may depend on every earlier tie, so the rest must be changed to suit.
 */
#ifndef FUZZ_ATTACK_ALIGNED_SHORTEN_H
#define FUZZ_ATTACK_ALIGNED_SHORTEN_H

#include "fuzz/attack/aligned/board.h"

/*
 * Takes the operations of a line that fails on this board, and replaces them with those of the
 * shortest such line found. Ends when the round must, or after `patience` steps with no gain.
 */
void shorten_failure(board *table, GArray *operations, uint64_t patience);

#endif
