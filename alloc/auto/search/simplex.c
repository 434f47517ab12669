/*
 * Solves a linear program from the basis that the last solve left. Dual steps first mend the rows
 * that were added since, and then primal steps bring in the columns that lower the cost. Each step
 * takes the largest pivot among those that about tie, since a small one magnifies errors.
 */
#include "../../ticks.h"
#include "basis.h"

#define TOLERANCE (FINE_ONE >> 22)
#define LEAST_GAIN (FINE_ONE >> 10)

/* The one with the highest score so far, or NONE. */
typedef struct choice {
    size_t index;
    auto_fine score;
} choice;

static void consider(choice *best, size_t index, auto_fine score)
{
    if (best->index == NONE || score > best->score) {
        *best = (choice){index, score};
    }
}

/* Variables by number: the columns, and then each row's two. */
static size_t variable_at(const auto_lp *lp, size_t number)
{
    const size_t past = number - lp->columns.count;
    return number < lp->columns.count ? number * KINDS : past / 2 * KINDS + SURPLUS + past % 2;
}

static size_t variable_count(const auto_lp *lp) { return lp->columns.count + 2 * lp->rows.count; }

/* What a unit of a variable adds to the cost, once the basis has made way for it. */
static auto_fine reduced_cost(const auto_lp *lp, size_t variable)
{
    if (variable % KINDS == COLUMN) {
        return auto_lp_columns(lp)[variable / KINDS].reduced;
    }
    const auto_lp_row *row = &auto_lp_rows(lp)[variable / KINDS];
    return variable % KINDS == SURPLUS ? row->fine_price
                                       : row->penalty * FINE_ONE - row->fine_price;
}

/* The row whose variable is most negative, for the size of its inverse. */
static size_t choose_negative(const auto_lp *lp)
{
    choice best = {NONE, 0};
    for (size_t index = 0; index < lp->rows.count; index++) {
        const auto_lp_row *row = &auto_lp_rows(lp)[index];
        if (row->value < -8 * TOLERANCE) {
            auto_fine size = 0;
            for (size_t other = 0; other < lp->rows.count; other++) {
                size += magnitude(inverse_of(row)[other]);
            }
            consider(&best, index, -row->value / (1 + size / (FINE_ONE / 16)));
            auto_spend(lp->scratch, lp->rows.count / 16);
        }
    }
    return best.index;
}

/* How fast a row's variable rises with this one. The columns' steps have been set for the row. */
static auto_fine rise(const auto_lp *lp, const auto_lp_row *row, size_t variable)
{
    if (variable % KINDS == COLUMN) {
        return -auto_lp_columns(lp)[variable / KINDS].step;
    }
    return (variable % KINDS == SURPLUS ? 1 : -1) * inverse_of(row)[variable / KINDS];
}

/* The variable that raises a row's at the least cost. */
static size_t choose_raising(const auto_lp *lp, const auto_lp_row *row)
{
    auto_fine furthest = INT64_MAX;
    choice best = {NONE, 0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t number = 0; number < variable_count(lp); number++) {
            const size_t variable = variable_at(lp, number);
            const auto_fine rate = rise(lp, row, variable);
            const auto_fine cost =
                rate < LEAST_PIVOT ? 0 : reslot_max(reduced_cost(lp, variable), 0);
            if (rate < LEAST_PIVOT || !fits(cost / 16)) {
                continue;
            }
            if (pass == 0) {
                furthest = reslot_min(furthest, times(cost + TOLERANCE, reciprocal(rate)));
            } else if (times(cost, reciprocal(rate)) <= furthest) {
                consider(&best, variable, rate);
            }
        }
    }
    return best.index;
}

/* The variable that lowers the cost most, for its size. */
static size_t choose_cheapest(const auto_lp *lp)
{
    choice best = {NONE, 0};
    for (size_t number = 0; number < variable_count(lp); number++) {
        const size_t variable = variable_at(lp, number);
        const auto_fine gain = -reduced_cost(lp, variable);
        if (gain > LEAST_GAIN) {
            const int64_t size = variable % KINDS == COLUMN ? auto_lp_columns(lp)[number].size : 1;
            consider(&best, variable, gain / (size + 4));
        }
    }
    return best.index;
}

/* The row whose variable first falls to zero. The rows' steps have been set. */
static size_t choose_falling(const auto_lp *lp)
{
    auto_fine furthest = INT64_MAX;
    choice best = {NONE, 0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t index = 0; index < lp->rows.count; index++) {
            const auto_lp_row *row = &auto_lp_rows(lp)[index];
            const auto_fine value = reslot_max(row->value, 0);
            if (row->step >= LEAST_PIVOT && pass == 0) {
                furthest = reslot_min(furthest, times(value + TOLERANCE, reciprocal(row->step)));
            } else if (row->step >= LEAST_PIVOT &&
                       times(value, reciprocal(row->step)) <= furthest) {
                consider(&best, index, row->step);
            }
        }
    }
    return best.index;
}

/* Costs may be below what the prices allow for. That counts as 0 here, and is mended afterwards. */
static bool take_dual_steps(const auto_lp *lp)
{
    if (!reslot_auto_set_prices(lp)) {
        return false;
    }
    for (size_t row = choose_negative(lp); row != NONE; row = choose_negative(lp)) {
        reslot_auto_step_columns(lp, row);
        const size_t variable = choose_raising(lp, &auto_lp_rows(lp)[row]);
        if (variable == NONE) {
            return false;
        }
        reslot_auto_step_rows(lp, variable);
        if (!reslot_auto_pivot(lp, variable, reslot_max(reduced_cost(lp, variable), 0), row)) {
            return false;
        }
    }
    return true;
}

static bool take_primal_steps(const auto_lp *lp)
{
    if (!reslot_auto_set_prices(lp)) {
        return false;
    }
    for (size_t variable = choose_cheapest(lp); variable != NONE; variable = choose_cheapest(lp)) {
        reslot_auto_step_rows(lp, variable);
        const size_t row = choose_falling(lp);
        if (row == NONE) {
            return false;
        }
        reslot_auto_step_columns(lp, row);
        if (!reslot_auto_pivot(lp, variable, reduced_cost(lp, variable), row)) {
            return false;
        }
    }
    return true;
}

static void read_solution(auto_lp *lp)
{
    for (size_t column = 0; column < lp->columns.count; column++) {
        auto_lp_columns(lp)[column].weight = 0;
    }
    lp->cost = 0;
    for (size_t index = 0; index < lp->rows.count; index++) {
        auto_lp_row *row = &auto_lp_rows(lp)[index];
        const auto_fraction value = reslot_max(row->value, 0) / (FINE_ONE / AUTO_ONE);
        row->price = row->fine_price / (FINE_ONE / AUTO_ONE);
        lp->cost += cost_of(lp, row->basic) * value;
        if (row->basic % KINDS == COLUMN) {
            auto_lp_columns(lp)[row->basic / KINDS].weight = value;
        }
    }
}

/* If the numbers grow too large, a fresh start takes another way, and sheds the errors so far. */
bool reslot_auto_solve_lp(auto_lp *lp)
{
    for (int attempt = 0; attempt < 2 && lp->scratch->steps_left > 0; attempt++) {
        if (take_dual_steps(lp) && take_primal_steps(lp)) {
            read_solution(lp);
            return true;
        }
        reslot_auto_reset_basis(lp);
    }
    return false;
}
