/*
 * Makes plans from a solution that is none. It takes the slots of the heaviest runs as given, and
 * finds room for the tasks that do not fit them by chains.
 */
#ifndef ALLOC_AUTO_SEARCH_ROUNDING_H
#define ALLOC_AUTO_SEARCH_ROUNDING_H

#include "model.h"

/* Offers the plans. The model has been solved. */
void reslot_auto_round(auto_model *model, auto_best *best);

#endif
