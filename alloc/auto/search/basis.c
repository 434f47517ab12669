/* Keeps the inverse of the basis and the prices up to date, as variables come and go. */
#include "basis.h"

#include <string.h>

void reslot_auto_reset_basis(const auto_lp *lp)
{
    for (size_t index = 0; index < lp->rows.count; index++) {
        auto_lp_row *row = &auto_lp_rows(lp)[index];
        row->basic = index * KINDS + SURPLUS;
        row->value = nudge(index) - row->least * FINE_ONE;
        memset(inverse_of(row), 0, lp->rows.count * sizeof(auto_fine));
        inverse_of(row)[index] = -FINE_ONE;
    }
}

static auto_fine less_product(auto_fine from, auto_fine one, auto_fine other)
{
    const auto_fine result = from - times(one, other);
    return magnitude(result) < NOISE ? 0 : result;
}

bool reslot_auto_subtract(const auto_lp *lp, auto_lp_row *target, const auto_lp_row *source,
                          auto_fine multiple)
{
    auto_fine *into = inverse_of(target);
    const auto_fine *from = inverse_of(source);
    const size_t count = lp->rows.count;
    if (!fits(multiple)) {
        return false;
    }
    target->value = less_product(target->value, multiple, source->value);
    bool in_range = fits(target->value);
    size_t changed = 0;
    for (size_t index = 0; index < count; index++) {
        if (from[index] != 0) {
            into[index] = less_product(into[index], multiple, from[index]);
            in_range &= fits(into[index]);
            changed++;
        }
    }
    auto_spend(lp->scratch, 1 + count / 16 + changed / 4);
    return in_range;
}

/* Sets each column's step to the sum of its coefficients, each times a weight that fits. */
static void weigh_columns(const auto_lp *lp, const auto_fine *weights)
{
    auto_lp_column *columns = auto_lp_columns(lp);
    const size_t count = lp->columns.count;
    for (size_t column = 0; column < count; column++) {
        columns[column].step = 0;
    }
    size_t used = 1;
    for (size_t row = 0; row < lp->rows.count; row++) {
        const int32_t *coefficients = coefficients_of(&auto_lp_rows(lp)[row]);
        const auto_fine weight = weights[row];
        used += weight != 0;
        for (size_t column = 0; weight != 0 && column < count; column++) {
            columns[column].step += coefficients[column] * weight;
        }
    }
    auto_spend(lp->scratch, used * count / 8);
}

bool reslot_auto_set_prices(const auto_lp *lp)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    auto_lp_column *columns = auto_lp_columns(lp);
    auto_fine prices[AUTO_MOST_ROWS];
    const size_t count = lp->rows.count;
    memset(prices, 0, count * sizeof *prices);
    for (size_t row = 0; row < count; row++) {
        const auto_fine cost = nudged_cost(lp, rows[row].basic);
        const auto_fine *inverse = inverse_of(&rows[row]);
        for (size_t index = 0; cost != 0 && index < count; index++) {
            prices[index] += inverse[index] ? times(inverse[index], cost) : 0;
        }
        auto_spend(lp->scratch, cost != 0 ? count / 8 : 0);
    }
    for (size_t row = 0; row < count; row++) {
        if (!fits(prices[row])) {
            return false;
        }
        rows[row].fine_price = prices[row] = magnitude(prices[row]) < NOISE ? 0 : prices[row];
    }
    weigh_columns(lp, prices);
    for (size_t column = 0; column < lp->columns.count; column++) {
        columns[column].reduced = nudged_cost(lp, column * KINDS) - columns[column].step;
    }
    return true;
}

void reslot_auto_step_columns(const auto_lp *lp, size_t row)
{
    weigh_columns(lp, inverse_of(&auto_lp_rows(lp)[row]));
}

void reslot_auto_step_rows(const auto_lp *lp, size_t variable)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    const size_t count = lp->rows.count;
    const size_t index = variable / KINDS;
    const bool is_column = variable % KINDS == COLUMN;
    const int64_t sign = variable % KINDS == SURPLUS ? -1 : 1;
    for (size_t row = 0; row < count; row++) {
        rows[row].step = is_column ? 0 : sign * inverse_of(&rows[row])[index];
    }
    for (size_t other = 0; is_column && other < count; other++) {
        const int64_t coefficient = coefficients_of(&rows[other])[index];
        for (size_t row = 0; coefficient != 0 && row < count; row++) {
            rows[row].step += coefficient * inverse_of(&rows[row])[other];
        }
        auto_spend(lp->scratch, coefficient != 0 ? count / 8 : 0);
    }
}

/* Moves the prices along a row of the inverse, so far that the variable coming in is worth its
 * cost. */
static bool shift_prices(const auto_lp *lp, const auto_lp_row *leaving, auto_fine distance)
{
    bool in_range = fits(distance);
    for (size_t column = 0; in_range && column < lp->columns.count; column++) {
        auto_lp_column *shifted = &auto_lp_columns(lp)[column];
        in_range = fits(shifted->step / 4) && fits(shifted->reduced / 65536);
        shifted->reduced -= in_range ? times(distance, shifted->step) : 0;
    }
    for (size_t row = 0; in_range && row < lp->rows.count; row++) {
        auto_fine *price = &auto_lp_rows(lp)[row].fine_price;
        *price = less_product(*price, -distance, inverse_of(leaving)[row]);
        in_range = fits(*price);
    }
    return in_range;
}

bool reslot_auto_pivot(const auto_lp *lp, size_t variable, auto_fine reduced, size_t leaving)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    auto_lp_row *pivot = &rows[leaving];
    if (magnitude(pivot->step) < LEAST_PIVOT / 2 || !fits(reduced / 16)) {
        return false;
    }
    const auto_fine scale =
        magnitude(pivot->step) == FINE_ONE ? pivot->step : reciprocal(pivot->step);
    bool done = shift_prices(lp, pivot, times(reduced, scale));
    pivot->basic = variable;
    pivot->value = times(scale, pivot->value);
    for (size_t index = 0; done && index < lp->rows.count; index++) {
        inverse_of(pivot)[index] = times(scale, inverse_of(pivot)[index]);
        done = fits(inverse_of(pivot)[index]) && fits(pivot->value);
    }
    for (size_t row = 0; done && row < lp->rows.count; row++) {
        done = row == leaving || magnitude(rows[row].step) < NOISE ||
               reslot_auto_subtract(lp, &rows[row], pivot, rows[row].step);
    }
    return done && auto_spend(lp->scratch, lp->columns.count + 2 * lp->rows.count);
}
