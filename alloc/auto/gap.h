/* Finds a free slot for a task, on any processor, without moving another task. */
#ifndef ALLOC_AUTO_GAP_H
#define ALLOC_AUTO_GAP_H

#include "job.h"

/* Finds a free slot that starts in `range`, if there is any, in O(log n) for each open stretch. */
bool reslot_auto_find_gap(const reslot_store *store, auto_range range, auto_place *place);

#endif
