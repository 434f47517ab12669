/*
 * The exact solver's two jobs: to prove that a segment has no room for the new task, and to
 * rearrange a segment so that it has. Once the segment is the whole schedule, one or the other can
 * be done.
 */
#ifndef ALLOC_AUTO_EXACT_EXACT_H
#define ALLOC_AUTO_EXACT_EXACT_H

#include "segment.h"

/*
 * True only with a proof: these jobs, with their full windows and no other task, do not fit when
 * the new one has this range.
 */
bool reslot_auto_refute(const auto_segment *segment, auto_range range);

/*
 * Offers plans that change the segment alone, and returns whether there are start times for one. On
 * the whole schedule it then finds a plan, unless a task is pinned on one of several processors.
 */
bool reslot_auto_rearrange(const auto_segment *segment, auto_best *best);

#endif
