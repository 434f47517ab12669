/* The variables of a linear program, and its arithmetic. Private to the files behind lp.h. */
#ifndef ALLOC_AUTO_SEARCH_BASIS_H
#define ALLOC_AUTO_SEARCH_BASIS_H

#include "lp.h"

#define FINE_ONE (INT64_C(1) << 32)
#define NOISE (FINE_ONE >> 24)
#define LEAST_PIVOT (FINE_ONE >> 12)
#define NONE SIZE_MAX

/* A variable is three times an index, plus one of these. */
enum { COLUMN, SURPLUS, SHORTFALL, KINDS };

static inline int64_t magnitude(int64_t number) { return number < 0 ? -number : number; }

/* Any two numbers that pass can be multiplied. */
static inline bool fits(auto_fine number) { return magnitude(number) < FINE_ONE << 13; }

/* By halves, so that no part needs more than 64 bits. */
static inline auto_fine times(auto_fine one, auto_fine other)
{
    const int64_t whole = one / FINE_ONE;
    const int64_t part = one % FINE_ONE;
    if (part == 0) {
        return whole * other;
    }
    return whole * other + part * (other / FINE_ONE) +
           part / 2 * (other % FINE_ONE) / (FINE_ONE / 2);
}

/* `number` is well away from zero. */
static inline auto_fine reciprocal(auto_fine number) { return INT64_MAX / number * 2; }

/* A tiny number that differs from index to index. Without these, ties make the method stall. */
static inline auto_fine nudge(size_t index) { return 4096 + (auto_fine)(index * 2531 % 4096); }

static inline int32_t *coefficients_of(const auto_lp_row *row) { return row->coefficients.items; }
static inline auto_fine *inverse_of(const auto_lp_row *row) { return row->inverse.items; }

static inline int64_t cost_of(const auto_lp *lp, size_t variable)
{
    if (variable % KINDS == COLUMN) {
        return auto_lp_columns(lp)[variable / KINDS].cost;
    }
    return variable % KINDS == SHORTFALL ? auto_lp_rows(lp)[variable / KINDS].penalty : 0;
}

static inline auto_fine nudged_cost(const auto_lp *lp, size_t variable)
{
    return cost_of(lp, variable) * FINE_ONE + (variable % KINDS == COLUMN ? nudge(variable) : 0);
}

/* Gives each row its own surplus, so that no column has weight. */
void reslot_auto_reset_basis(const auto_lp *lp);

/* Sets how fast a row's variable falls as each column rises. */
void reslot_auto_step_columns(const auto_lp *lp, size_t row);
/* Sets how fast each row's variable falls as this one rises. */
void reslot_auto_step_rows(const auto_lp *lp, size_t variable);

/* These return false if a number grows too large. */

/* Sets the prices and the reduced costs afresh. */
bool reslot_auto_set_prices(const auto_lp *lp);
/* Puts a variable in the place of a row's, once the steps of both are set. Also spends steps. */
bool reslot_auto_pivot(const auto_lp *lp, size_t variable, auto_fine reduced, size_t leaving);
/* Subtracts a multiple of one row's value and inverse from another's. */
bool reslot_auto_subtract(const auto_lp *lp, auto_lp_row *target, const auto_lp_row *source,
                          auto_fine multiple);

#endif
