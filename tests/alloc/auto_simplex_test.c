/* The search's linear programs. A solution is optimal if its prices prove as much as it costs. */
#include "alloc/auto/search/lp.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { MOST = 24, PENALTY = 20, TOLERANCE = AUTO_ONE / 16 };

typedef struct matrix {
    int32_t entries[MOST][MOST];
} matrix;

static int32_t entry_of(const void *context, size_t row, size_t column)
{
    return ((const matrix *)context)->entries[row][column];
}

static void check_optimal(const auto_lp *lp, const matrix *given)
{
    const auto_lp_row *rows = auto_lp_rows(lp);
    const auto_lp_column *columns = auto_lp_columns(lp);
    auto_fraction cost = 0;
    auto_fraction proved = 0;
    bool is_priced_right = true;
    for (size_t row = 0; row < lp->rows.count; row++) {
        auto_fraction lack = (auto_fraction)rows[row].least * AUTO_ONE;
        for (size_t column = 0; column < lp->columns.count; column++) {
            lack -= given->entries[row][column] * columns[column].weight;
        }
        cost += lack > 0 ? lack * PENALTY : 0;
        proved += rows[row].least * rows[row].price;
        is_priced_right &=
            -TOLERANCE < rows[row].price && rows[row].price < PENALTY * AUTO_ONE + TOLERANCE;
    }
    for (size_t column = 0; column < lp->columns.count; column++) {
        auto_fraction worth = 0;
        for (size_t row = 0; row < lp->rows.count; row++) {
            worth += given->entries[row][column] * rows[row].price;
        }
        cost += columns[column].cost * columns[column].weight;
        is_priced_right &=
            columns[column].weight >= 0 && worth < columns[column].cost * AUTO_ONE + TOLERANCE;
    }
    cr_assert(is_priced_right && llabs(cost - lp->cost) < TOLERANCE &&
              llabs(cost - proved) < TOLERANCE);
}

Test(auto_simplex, stays_optimal_as_rows_and_columns_are_added)
{
    dice source = test_dice();
    const reslot_heap heap = reslot_heap_over(NULL);
    size_t fractional = 0;
    for (int round = 0; round < 40; round++) {
        matrix given;
        for (size_t index = 0; index < (size_t)MOST * MOST; index++) {
            given.entries[index / MOST][index % MOST] =
                dice_one_in(&source, 4) ? (int32_t)dice_between(&source, -1, 2) : 0;
        }
        auto_scratch scratch = {.heap = &heap, .steps_left = AUTO_UNLIMITED};
        auto_lp lp = reslot_auto_new_lp(&scratch);
        while (lp.rows.count < MOST && lp.columns.count < MOST) {
            const int32_t number = (int32_t)dice_below(&source, 4);
            const bool added =
                dice_one_in(&source, 2)
                    ? reslot_auto_add_lp_row(&lp, number % 3 - 1, PENALTY, entry_of, &given)
                    : reslot_auto_add_lp_column(&lp, number + 1, entry_of, &given);
            cr_assert(added && reslot_auto_solve_lp(&lp));
            check_optimal(&lp, &given);
            const auto_fraction part = lp.cost % AUTO_ONE;
            fractional += TOLERANCE < part && part < AUTO_ONE - TOLERANCE;
        }
        reslot_auto_clear_lp(&lp);
    }
    cr_assert_lt(100, fractional);
}
