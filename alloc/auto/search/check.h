/* Checks the solution of a model against the rows that it does not have yet. */
#ifndef ALLOC_AUTO_SEARCH_CHECK_H
#define ALLOC_AUTO_SEARCH_CHECK_H

#include "model.h"

/*
 * Adds rows that the solution breaks, and returns whether there were any. If it is a plan, offers
 * that. A plan is checked in whole numbers, so no rounding error can make it invalid.
 */
bool reslot_auto_check_solution(auto_model *model, auto_best *best);

#endif
