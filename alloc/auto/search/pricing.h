/* Finds the runs that would lower the cost of a solved model, by the prices of its rows. */
#ifndef ALLOC_AUTO_SEARCH_PRICING_H
#define ALLOC_AUTO_SEARCH_PRICING_H

#include "model.h"

/*
 * Adds the best of those that lift at most `most_tasks` tasks, and returns whether there were any.
 * Sets `bound` to about the least that such a plan can cost.
 */
bool reslot_auto_add_cheap_runs(auto_model *model, size_t most_tasks, auto_fraction *bound);

#endif
