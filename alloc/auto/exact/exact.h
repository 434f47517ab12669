/*
 * The exact solver's two jobs: to prove that a segment has no room for the new task, and to
 * rearrange a segment so that it has. Once the segment is the whole schedule, one or the other can
 * be done.
 */
#ifndef ALLOC_AUTO_EXACT_EXACT_H
#define ALLOC_AUTO_EXACT_EXACT_H

#include "../segment.h"

/* True only with a proof: these jobs, with their full windows and no other task, do not fit. */
bool reslot_auto_refute(const auto_segment *segment);

/* Offers plans that change the segment alone. On the whole schedule it finds one if one exists. */
void reslot_auto_rearrange(const auto_segment *segment, auto_best *best);

#endif
