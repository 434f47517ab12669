/* The variables of a linear program and the inverse of its basis. Private to lp.c and simplex.c. */
#ifndef ALLOC_AUTO_SEARCH_BASIS_H
#define ALLOC_AUTO_SEARCH_BASIS_H

#include "lp.h"

enum { NOISE = AUTO_ONE >> 14 };

/* A variable is three times an index, plus one of these. */
enum { COLUMN, SURPLUS, SHORTFALL, KINDS };

#define NONE SIZE_MAX

/* Each column's coefficients form a list, from its last entry back. */
typedef struct entry {
    size_t previous;
    uint32_t row;
    int32_t coefficient;
} entry;

/* Any two numbers that pass can be multiplied. */
static inline bool fits(int64_t number) { return -INT32_MAX <= number && number <= INT32_MAX; }

/* Rounds to the nearest, and takes what is within a rounding error of zero for zero. */
static inline int64_t less_product(int64_t from, int64_t one, int64_t other)
{
    const int64_t product = one * other;
    const int64_t result = from - (product + (product < 0 ? -AUTO_ONE : AUTO_ONE) / 2) / AUTO_ONE;
    return -NOISE < result && result < NOISE ? 0 : result;
}

static inline int32_t *inverse_row(const auto_lp *lp, size_t row)
{
    return (int32_t *)lp->inverse.items + row * lp->stride;
}

/* Subtracts a multiple of one row of the inverse from another. */
static inline bool subtract(const auto_lp *lp, size_t target, size_t source, auto_fraction times)
{
    int32_t *into = inverse_row(lp, target);
    const int32_t *from = inverse_row(lp, source);
    bool in_range = fits(times);
    for (size_t index = 0; in_range && index < lp->rows.count; index++) {
        if (from[index] != 0) {
            const int64_t result = less_product(into[index], times, from[index]);
            in_range = fits(result);
            into[index] = in_range ? (int32_t)result : 0;
        }
    }
    auto_spend(lp->scratch, 1 + lp->rows.count / 8);
    return in_range;
}

#endif
