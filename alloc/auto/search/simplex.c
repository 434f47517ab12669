/* Solves a linear program, from the basis that the last solve and the additions since have left. */
#include "../../ticks.h"
#include "basis.h"

enum { LEAST_PIVOT = AUTO_ONE >> 7 };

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
