/*
 * Tells in O(1) whether a changing collection of numbers are all equal. They all equal `value`
 * exactly when their sum is count * value and the sum of their squares is count * value^2.
 */
#ifndef ALLOC_STORE_SPREAD_H
#define ALLOC_STORE_SPREAD_H

#include "../wide.h"

/* All zeros when empty. */
typedef struct reslot_spread {
    reslot_wide sum, sum_of_squares;
} reslot_spread;

static inline void reslot_spread_add(reslot_spread *spread, uint64_t value)
{
    spread->sum = reslot_wide_add(spread->sum, reslot_wide_of(value));
    spread->sum_of_squares =
        reslot_wide_add(spread->sum_of_squares, reslot_wide_product(value, value));
}

static inline void reslot_spread_remove(reslot_spread *spread, uint64_t value)
{
    spread->sum = reslot_wide_subtract(spread->sum, reslot_wide_of(value));
    spread->sum_of_squares =
        reslot_wide_subtract(spread->sum_of_squares, reslot_wide_product(value, value));
}

static inline bool reslot_spread_all_equal(const reslot_spread *spread, uint64_t count,
                                           uint64_t value)
{
    const reslot_wide sum = reslot_wide_product(count, value);
    return reslot_wide_compare(spread->sum, sum) == 0 &&
           reslot_wide_compare(spread->sum_of_squares, reslot_wide_scale(sum, value)) == 0;
}

#endif
