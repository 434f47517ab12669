/* Looks for a plan with few moves. It may miss one, so its failure proves nothing. */
#ifndef ALLOC_AUTO_SEARCH_SEARCH_H
#define ALLOC_AUTO_SEARCH_SEARCH_H

#include "../stretch.h"

/*
 * Offers the best plan that it finds before the scratch's steps run out. The new task's window
 * must hold no free gap. Returns whether a wider stretch might give a better plan.
 */
bool reslot_auto_search(const auto_stretch *stretch, auto_best *best);

#endif
