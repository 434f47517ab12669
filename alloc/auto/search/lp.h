/*
 * A small linear program, solved by the revised simplex method, to which rows and columns can be
 * added between solves. It minimizes the cost of columns with weights of at least 0. Each row asks
 * for a least sum, and may fall short at a penalty for each unit, so there is always a solution.
 *
 * Fractions are in fixed point, so every machine gets the same result. They are not exact, and
 * serve only to suggest plans.
 */
#ifndef ALLOC_AUTO_SEARCH_LP_H
#define ALLOC_AUTO_SEARCH_LP_H

#include "../scratch.h"

enum {
    AUTO_ONE = 1 << 20,
    AUTO_TRACE = AUTO_ONE >> 8, /* anything smaller may be a rounding error */
    AUTO_MOST_ROWS = 1 << 8,
    AUTO_MOST_COST = 1000 /* of a column or a penalty, and the most that a coefficient is */
};

typedef int64_t auto_fraction; /* in units of 1 / AUTO_ONE */
typedef int64_t auto_fine;     /* in the finer units that the method works in */

typedef struct auto_lp_row {
    int32_t least, penalty;
    auto_fraction price; /* of one unit more, after a solve */

    reslot_array coefficients; /* of int32_t, by column */
    auto_fine fine_price;
    /* Each row also holds one variable of the basis, and its row of the inverse. */
    size_t basic;
    auto_fine value, step;
    reslot_array inverse; /* of auto_fine */
} auto_lp_row;

typedef struct auto_lp_column {
    int32_t cost;
    auto_fraction weight; /* after a solve */

    int64_t size; /* of its coefficients, in all */
    auto_fine reduced, step;
} auto_lp_column;

typedef struct auto_lp {
    auto_scratch *scratch;
    reslot_array rows, columns;
    auto_fraction cost; /* after a solve, with the penalties */
} auto_lp;

auto_lp reslot_auto_new_lp(auto_scratch *scratch);
void reslot_auto_clear_lp(auto_lp *lp);

/* Gives the coefficient of a column in a row. */
typedef int32_t auto_coefficient(const void *context, size_t row, size_t column);

/*
 * These return false when memory ran out, or there are too many rows. The program can then only be
 * cleared.
 */
bool reslot_auto_add_lp_row(auto_lp *lp, int32_t least, int32_t penalty, auto_coefficient *of,
                            const void *context);
bool reslot_auto_add_lp_column(auto_lp *lp, int32_t cost, auto_coefficient *of,
                               const void *context);
/* False when the scratch's steps ran out, or the numbers grew too large. */
bool reslot_auto_solve_lp(auto_lp *lp);

/* Removes a row if the solution has more than it asks for. The last row then takes its index. */
bool reslot_auto_remove_slack_lp_row(auto_lp *lp, size_t index);

static inline auto_lp_row *auto_lp_rows(const auto_lp *lp) { return lp->rows.items; }
static inline auto_lp_column *auto_lp_columns(const auto_lp *lp) { return lp->columns.items; }

#endif
