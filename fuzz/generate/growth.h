/*
 * How an allocator's time per operation grows with the tasks that it holds. Each size is filled to
 * 75% with windows of all the sizes that its domain allows. Then deletions and insertions are timed
 * in batches, with no referee, and the median batch counts.
 */
#ifndef FUZZ_GENERATE_GROWTH_H
#define FUZZ_GENERATE_GROWTH_H

#include "fuzz/play/choice.h"
#include "fuzz/play/player.h"

enum { GROWTH_SIZES = 4 }; /* each ten times the one before */

typedef struct growth {
    size_t count; /* of the sizes that time and the subject's limits allowed */
    uint64_t tasks[GROWTH_SIZES], nanoseconds[GROWTH_SIZES];
    oracle_verdict verdict; /* BROKEN if the subject stopped answering, other than by being slow */
    oracle_trace trace;     /* on which it did; the caller then clears it */
} growth;

/* If the growth exceeds `allowed`, which may be 0/0 for any, it is measured again to make sure. */
growth growth_measure(const subject_choice *choice, uint32_t processors, oracle_ratio allowed,
                      uint64_t milliseconds);

/* The size that ends the steepest tenfold step. It needs two sizes. */
size_t growth_steepest(const growth *self);
bool growth_exceeds(const growth *self, oracle_ratio allowed);

#endif
