/*
 * Explores from an archive of positions. They are sorted by how crowded two nested blocks are, and
 * the most promising are extended by short bursts of random operations.
 */
#ifndef FUZZ_ATTACK_ALIGNED_ARCHIVE_H
#define FUZZ_ATTACK_ALIGNED_ARCHIVE_H

#include "fuzz/attack/aligned/board.h"

#define ARCHIVE_LEVEL_MAX 7

/*
 * Starts from the board's state, in a region of a level from 1 to ARCHIVE_LEVEL_MAX. Ends when the
 * board is done, or after `patience` bursts that found no new kind of position.
 */
void archive_explore(board *table, uint64_t patience);

#endif
