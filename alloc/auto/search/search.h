/*
 * Looks for the plan with the fewest moves, by branch and price over the model of model.h. It may
 * miss one, so its failure proves nothing.
 */
#ifndef ALLOC_AUTO_SEARCH_SEARCH_H
#define ALLOC_AUTO_SEARCH_SEARCH_H

#include "../chain.h"
#include "../scratch.h"

/*
 * Offers plans of at most `most_moves` for the task that the chains start from. It copies out about
 * `most_tasks` at most, and stops when the scratch's steps run out.
 */
void reslot_auto_search(const auto_chains *chains, auto_scratch *scratch, size_t most_moves,
                        size_t most_tasks, auto_best *best);

#endif
