/*
 * The paper's reduction from several processors to one.
 *
 * With k = floor((p + 1) / 2), it shortens tasks to 1/k of their length and windows by as much,
 * and has a single-processor allocator place those. A task starts when its short version does, on
 * any processor that is free: at most 2k - 2 others can overlap it. To stay in whole ticks, the
 * inner schedule multiplies times by k, and starts are rounded down on the way out.
 */
#ifndef ALLOC_REDUCTION_H
#define ALLOC_REDUCTION_H

#include "engine.h"

/* Like reslot_store_init, for a store whose engine is the reduction round `row`. */
reslot_status reslot_reduction_init(reslot_store *store, const reslot_heap *heap,
                                    reslot_time length, uint32_t processors, const reslot_row *row);

#endif
