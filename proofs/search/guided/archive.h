/*
 * Explores from an archive of states. States are sorted by how crowded two nested blocks are, and
 * the most promising are extended by short bursts of random operations.
 */
#ifndef PROOFS_SEARCH_GUIDED_ARCHIVE_H
#define PROOFS_SEARCH_GUIDED_ARCHIVE_H

#include "proofs/search/guided/walker.h"

#define ARCHIVE_LEVEL_MAX 7

/*
 * Does nothing if the walker is done. Else starts from its state, in which every task lies in
 * `region`, a block of a level from 1 to ARCHIVE_LEVEL_MAX. Ends when the walker is done, or after
 * `patience` bursts that found no new kind of state. Only after a failure does the walker's journal
 * match its horizon.
 */
void archive_explore(walker *walk, dice *source, oracle_cells_block region, uint64_t patience);

#endif
