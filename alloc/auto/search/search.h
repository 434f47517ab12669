/* Looks for a plan with few moves. It may miss one, so its failure proves nothing. */
#ifndef ALLOC_AUTO_SEARCH_SEARCH_H
#define ALLOC_AUTO_SEARCH_SEARCH_H

#include "../segment.h"

/*
 * Offers the best plan that it finds before the scratch's steps run out. The new task's window
 * must hold no free gap. Returns whether a wider segment might give a better plan.
 */
bool reslot_auto_search(const auto_segment *segment, auto_best *best);

#endif
