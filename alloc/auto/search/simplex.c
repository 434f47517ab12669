#include "simplex.h"

#include "../../ticks.h"

#include <string.h>

enum { FIRST_STRIDE = 16, LEAST_PIVOT = AUTO_ONE >> 7, NOISE = AUTO_ONE >> 14 };

/* A variable is three times an index, plus one of these. */
enum { COLUMN, SURPLUS, SHORTFALL, KINDS };

#define NONE SIZE_MAX

/* Each column's coefficients form a list, from its last entry back. */
typedef struct entry {
    size_t previous;
    uint32_t row;
    int32_t coefficient;
} entry;

auto_lp reslot_auto_new_lp(auto_scratch *scratch)
{
    return (auto_lp){.scratch = scratch,
                     .rows = reslot_array_of(scratch->heap, sizeof(auto_lp_row)),
                     .columns = reslot_array_of(scratch->heap, sizeof(auto_lp_column)),
                     .entries = reslot_array_of(scratch->heap, sizeof(entry)),
                     .inverse = reslot_array_of(scratch->heap, sizeof(int32_t))};
}

void reslot_auto_clear_lp(auto_lp *lp)
{
    reslot_array_clear(&lp->rows);
    reslot_array_clear(&lp->columns);
    reslot_array_clear(&lp->entries);
    reslot_array_clear(&lp->inverse);
}

static bool fits(int64_t number) { return -INT32_MAX <= number && number <= INT32_MAX; }

/* Rounds to the nearest, and takes what is within a rounding error of zero for zero. */
static int64_t less_product(int64_t from, int64_t one, int64_t other)
{
    const int64_t product = one * other;
    const int64_t result = from - (product + (product < 0 ? -AUTO_ONE : AUTO_ONE) / 2) / AUTO_ONE;
    return -NOISE < result && result < NOISE ? 0 : result;
}

static int32_t *inverse_row(const auto_lp *lp, size_t row)
{
    return (int32_t *)lp->inverse.items + row * lp->stride;
}

static bool add_entry(auto_lp *lp, size_t row, size_t column, int32_t coefficient)
{
    entry *added = coefficient ? auto_extend(lp->scratch, &lp->entries) : NULL;
    if (added) {
        size_t *last = &auto_lp_columns(lp)[column].last_entry;
        *added = (entry){*last, (uint32_t)row, coefficient};
        *last = lp->entries.count - 1;
    }
    return !lp->scratch->out_of_memory;
}

bool reslot_auto_add_lp_column(auto_lp *lp, int32_t cost, auto_coefficient *of, const void *context)
{
    auto_lp_column *added = auto_extend(lp->scratch, &lp->columns);
    if (!added) {
        return false;
    }
    *added = (auto_lp_column){cost, 0, NONE};
    const size_t column = lp->columns.count - 1;
    bool done = true;
    for (size_t row = 0; done && row < lp->rows.count; row++) {
        done = add_entry(lp, row, column, of(context, row, column));
    }
    return done;
}

static bool widen_inverse(auto_lp *lp)
{
    const size_t stride = lp->stride ? 2 * lp->stride : FIRST_STRIDE;
    reslot_array wider = reslot_array_of(lp->scratch->heap, sizeof(int32_t));
    int32_t *inverse = reslot_array_extend(&wider, stride * stride);
    if (!inverse) {
        lp->scratch->out_of_memory = true;
        return false;
    }
    memset(inverse, 0, stride * stride * sizeof *inverse);
    for (size_t row = 0; row < lp->stride; row++) {
        memcpy(inverse + row * stride, inverse_row(lp, row), lp->stride * sizeof *inverse);
    }
    reslot_array_clear(&lp->inverse);
    lp->inverse = wider;
    lp->stride = stride;
    return true;
}

/* Subtracts a multiple of one row of the inverse from another. */
static bool subtract(const auto_lp *lp, size_t target, size_t source, auto_fraction times)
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

/* The new row's surplus or shortfall joins the basis, whichever is not negative. */
bool reslot_auto_add_lp_row(auto_lp *lp, int32_t least, int32_t penalty, auto_coefficient *of,
                            const void *context)
{
    const size_t added = lp->rows.count;
    if ((added == lp->stride && !widen_inverse(lp)) || !auto_extend(lp->scratch, &lp->rows)) {
        return false;
    }
    auto_lp_row *rows = auto_lp_rows(lp);
    bool done = true;
    for (size_t column = 0; done && column < lp->columns.count; column++) {
        done = add_entry(lp, added, column, of(context, added, column));
    }
    const entry *entries = lp->entries.items;
    auto_fraction lack = (auto_fraction)least * AUTO_ONE;
    inverse_row(lp, added)[added] = AUTO_ONE;
    for (size_t row = 0; done && row < added; row++) {
        const size_t last = rows[row].basic % KINDS == COLUMN
                                ? auto_lp_columns(lp)[rows[row].basic / KINDS].last_entry
                                : NONE;
        if (last != NONE && entries[last].row == added) {
            lack -= entries[last].coefficient * rows[row].value;
            done = subtract(lp, added, row, (auto_fraction)entries[last].coefficient * AUTO_ONE);
        }
    }
    for (size_t index = 0; lack <= 0 && index <= added; index++) {
        inverse_row(lp, added)[index] *= -1;
    }
    rows[added] =
        (auto_lp_row){least, penalty, .basic = added * KINDS + (lack > 0 ? SHORTFALL : SURPLUS),
                      .value = lack > 0 ? lack : -lack};
    return done && fits(lack);
}

static int32_t cost_of(const auto_lp *lp, size_t variable)
{
    if (variable % KINDS == COLUMN) {
        return auto_lp_columns(lp)[variable / KINDS].cost;
    }
    return variable % KINDS == SHORTFALL ? auto_lp_rows(lp)[variable / KINDS].penalty : 0;
}

static void set_prices(auto_lp *lp)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    const size_t count = lp->rows.count;
    for (size_t row = 0; row < count; row++) {
        rows[row].price = 0;
    }
    for (size_t row = 0; row < count; row++) {
        const int64_t cost = cost_of(lp, rows[row].basic);
        const int32_t *inverse = inverse_row(lp, row);
        for (size_t index = 0; cost != 0 && index < count; index++) {
            rows[index].price += cost * inverse[index];
        }
        auto_spend(lp->scratch, cost != 0 ? 1 + count / 16 : 0);
    }
}

/* The variable that lowers the cost fastest, or NONE. */
static size_t choose_entering(const auto_lp *lp)
{
    const auto_lp_row *rows = auto_lp_rows(lp);
    const entry *entries = lp->entries.items;
    size_t chosen = NONE;
    auto_fraction lowest = -AUTO_TRACE;
    for (size_t row = 0; row < lp->rows.count; row++) {
        const auto_fraction excess = (auto_fraction)rows[row].penalty * AUTO_ONE - rows[row].price;
        if (rows[row].price < lowest || excess < lowest) {
            chosen = row * KINDS + (excess < 0 ? SHORTFALL : SURPLUS);
            lowest = excess < 0 ? excess : rows[row].price;
        }
    }
    if (chosen != NONE) {
        return chosen; /* so the prices below are within their penalties, and cannot overflow */
    }
    auto_spend(lp->scratch, (lp->columns.count + lp->entries.count) / 4);
    for (size_t index = 0; index < lp->columns.count; index++) {
        const auto_lp_column *column = &auto_lp_columns(lp)[index];
        auto_fraction cost = (auto_fraction)column->cost * AUTO_ONE;
        for (size_t at = column->last_entry; at != NONE; at = entries[at].previous) {
            cost -= entries[at].coefficient * rows[entries[at].row].price;
        }
        if (cost < lowest) {
            chosen = index * KINDS + COLUMN;
            lowest = cost;
        }
    }
    return chosen;
}

/* Sets how fast each basic variable falls as this one rises. */
static void set_steps(const auto_lp *lp, size_t variable)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    const entry *entries = lp->entries.items;
    const size_t index = variable / KINDS;
    const bool is_column = variable % KINDS == COLUMN;
    for (size_t row = 0; row < lp->rows.count; row++) {
        const int32_t sign = variable % KINDS == SURPLUS ? -1 : 1;
        rows[row].step = is_column ? 0 : sign * inverse_row(lp, row)[index];
    }
    size_t at = is_column ? auto_lp_columns(lp)[index].last_entry : NONE;
    for (; at != NONE; at = entries[at].previous) {
        for (size_t row = 0; row < lp->rows.count; row++) {
            rows[row].step +=
                (int64_t)entries[at].coefficient * inverse_row(lp, row)[entries[at].row];
        }
        auto_spend(lp->scratch, 1 + lp->rows.count / 8);
    }
}

/* The steepest of those that reach 0 about first, since a small pivot magnifies errors. Or NONE. */
static size_t choose_leaving(const auto_lp *lp)
{
    const auto_lp_row *rows = auto_lp_rows(lp);
    auto_fraction furthest = INT32_MAX;
    for (size_t row = 0; row < lp->rows.count; row++) {
        if (!fits(rows[row].step)) {
            return NONE;
        }
        if (rows[row].step >= LEAST_PIVOT) {
            furthest =
                reslot_min(furthest, (rows[row].value + 4 * NOISE) * AUTO_ONE / rows[row].step);
        }
    }
    size_t chosen = NONE;
    for (size_t row = 0; row < lp->rows.count; row++) {
        if (rows[row].step >= (chosen == NONE ? LEAST_PIVOT : rows[chosen].step + 1) &&
            rows[row].value * AUTO_ONE <= furthest * rows[row].step) {
            chosen = row;
        }
    }
    return chosen;
}

static bool pivot(auto_lp *lp, size_t variable, size_t leaving)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    const auto_fraction step = rows[leaving].step;
    int32_t *inverse = inverse_row(lp, leaving);
    bool done = true;
    for (size_t index = 0; done && step != AUTO_ONE && index < lp->rows.count; index++) {
        const int64_t result = (int64_t)inverse[index] * AUTO_ONE / step;
        done = fits(result);
        inverse[index] = done ? (int32_t)result : 0;
    }
    rows[leaving].basic = variable;
    rows[leaving].value = rows[leaving].value * AUTO_ONE / step;
    done = done && fits(rows[leaving].value);
    for (size_t row = 0; done && row < lp->rows.count; row++) {
        if (row != leaving && rows[row].step != 0) {
            const auto_fraction value =
                less_product(rows[row].value, rows[row].step, rows[leaving].value);
            rows[row].value = value < 0 ? 0 : value;
            done = fits(value) && subtract(lp, row, leaving, rows[row].step);
        }
    }
    return done;
}

bool reslot_auto_solve_lp(auto_lp *lp)
{
    for (;;) {
        set_prices(lp);
        const size_t variable = choose_entering(lp);
        if (variable == NONE) {
            break;
        }
        set_steps(lp, variable);
        const size_t leaving = choose_leaving(lp);
        if (leaving == NONE || !pivot(lp, variable, leaving) ||
            !auto_spend(lp->scratch, lp->rows.count)) {
            return false;
        }
    }
    for (size_t column = 0; column < lp->columns.count; column++) {
        auto_lp_columns(lp)[column].weight = 0;
    }
    lp->cost = 0;
    for (size_t index = 0; index < lp->rows.count; index++) {
        const auto_lp_row *row = &auto_lp_rows(lp)[index];
        lp->cost += cost_of(lp, row->basic) * row->value;
        if (row->basic % KINDS == COLUMN) {
            auto_lp_columns(lp)[row->basic / KINDS].weight = row->value;
        }
    }
    return true;
}
