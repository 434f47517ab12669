/*
 * Shortens a failure by annealing. Leaving operations out is not enough for VA: every later slot
 * depends on every earlier tie, so the rest must be changed to suit.
 */
#ifndef PROOFS_SEARCH_GUIDED_SHORTEN_H
#define PROOFS_SEARCH_GUIDED_SHORTEN_H

#include "proofs/search/guided/walker.h"

/*
 * Takes a failed walker, and leaves it failed by the shortest journal found. Ends when the search
 * must stop, or after `patience` operations with no gain.
 */
void shorten_failure(walker *walk, dice *source, uint64_t patience);

#endif
