/* Finds the runs that would lower the cost of a solved model, by the prices of its rows. */
#ifndef ALLOC_AUTO_SEARCH_PRICING_H
#define ALLOC_AUTO_SEARCH_PRICING_H

#include "model.h"

/* Returns whether it added any. Sets `bound` to about the least that any plan can cost. */
bool reslot_auto_add_cheap_runs(auto_model *model, auto_fraction *bound);

#endif
