/* Builds a linear program, and extends its basis as it grows. */
#include "../../assertion.h"
#include "basis.h"

#include <string.h>

auto_lp reslot_auto_new_lp(auto_scratch *scratch)
{
    return (auto_lp){.scratch = scratch,
                     .rows = reslot_array_of(scratch->heap, sizeof(auto_lp_row)),
                     .columns = reslot_array_of(scratch->heap, sizeof(auto_lp_column))};
}

void reslot_auto_clear_lp(auto_lp *lp)
{
    for (size_t row = 0; row < lp->rows.count; row++) {
        reslot_array_clear(&auto_lp_rows(lp)[row].coefficients);
        reslot_array_clear(&auto_lp_rows(lp)[row].inverse);
    }
    reslot_array_clear(&lp->rows);
    reslot_array_clear(&lp->columns);
}

static bool add_coefficient(auto_lp *lp, size_t row, size_t column, int32_t coefficient)
{
    RESLOT_ASSERT(magnitude(coefficient) <= AUTO_MOST_COST);
    int32_t *added = auto_extend(lp->scratch, &auto_lp_rows(lp)[row].coefficients);
    if (added) {
        *added = coefficient;
        auto_lp_columns(lp)[column].size += magnitude(coefficient);
    }
    return added != NULL;
}

bool reslot_auto_add_lp_column(auto_lp *lp, int32_t cost, auto_coefficient *of, const void *context)
{
    auto_lp_column *added = auto_extend(lp->scratch, &lp->columns);
    if (!added) {
        return false;
    }
    *added = (auto_lp_column){.cost = cost};
    const size_t column = lp->columns.count - 1;
    bool done = true;
    for (size_t row = 0; done && row < lp->rows.count; row++) {
        done = add_coefficient(lp, row, column, of(context, row, column));
    }
    return done;
}

/* Makes the inverse square again, with zeros. */
static bool widen_inverse(auto_lp *lp)
{
    for (size_t row = 0; row < lp->rows.count; row++) {
        reslot_array *inverse = &auto_lp_rows(lp)[row].inverse;
        const size_t lacking = lp->rows.count - inverse->count;
        auto_fine *added = reslot_array_extend(inverse, lacking);
        if (!added) {
            lp->scratch->out_of_memory = true;
            return false;
        }
        memset(added, 0, lacking * sizeof *added);
    }
    return true;
}

/* The new row's surplus joins the basis, even if it is negative. */
bool reslot_auto_add_lp_row(auto_lp *lp, int32_t least, int32_t penalty, auto_coefficient *of,
                            const void *context)
{
    const size_t index = lp->rows.count;
    auto_lp_row *added = index < AUTO_MOST_ROWS ? auto_extend(lp->scratch, &lp->rows) : NULL;
    if (!added) {
        return false;
    }
    *added = (auto_lp_row){.least = least,
                           .penalty = penalty,
                           .coefficients = reslot_array_of(lp->scratch->heap, sizeof(int32_t)),
                           .basic = index * KINDS + SURPLUS,
                           .value = nudge(index) - least * FINE_ONE,
                           .inverse = reslot_array_of(lp->scratch->heap, sizeof(auto_fine))};
    if (!widen_inverse(lp)) {
        return false;
    }
    inverse_of(added)[index] = -FINE_ONE;
    bool done = true;
    for (size_t column = 0; done && column < lp->columns.count; column++) {
        done = add_coefficient(lp, index, column, of(context, index, column));
    }
    for (const auto_lp_row *row = auto_lp_rows(lp); done && row < added; row++) {
        const int32_t coefficient =
            row->basic % KINDS == COLUMN ? coefficients_of(added)[row->basic / KINDS] : 0;
        if (coefficient != 0 && !reslot_auto_subtract(lp, added, row, -coefficient * FINE_ONE)) {
            reslot_auto_reset_basis(lp);
        }
    }
    return done;
}

static void swap_variables(auto_lp_row *one, auto_lp_row *other)
{
    const auto_lp_row kept = *one;
    one->basic = other->basic;
    one->value = other->value;
    one->inverse = other->inverse;
    other->basic = kept.basic;
    other->value = kept.value;
    other->inverse = kept.inverse;
}

/* Its surplus is in the basis, so no other variable depends on the row. */
bool reslot_auto_remove_slack_lp_row(auto_lp *lp, size_t index)
{
    auto_lp_row *rows = auto_lp_rows(lp);
    auto_lp_row *holder = rows;
    while (holder < rows + lp->rows.count && holder->basic != index * KINDS + SURPLUS) {
        holder++;
    }
    if (holder == rows + lp->rows.count || holder->value < FINE_ONE >> 22) {
        return false;
    }
    swap_variables(holder, &rows[index]);
    for (size_t column = 0; column < lp->columns.count; column++) {
        auto_lp_columns(lp)[column].size -= magnitude(coefficients_of(&rows[index])[column]);
    }
    reslot_array_clear(&rows[index].coefficients);
    reslot_array_clear(&rows[index].inverse);
    const size_t last = --lp->rows.count;
    rows[index] = rows[last];
    for (auto_lp_row *row = rows; row < rows + last; row++) {
        inverse_of(row)[index] = inverse_of(row)[last];
        row->inverse.count = last;
        if (row->basic % KINDS != COLUMN && row->basic / KINDS == last) {
            row->basic = index * KINDS + row->basic % KINDS;
        }
    }
    auto_spend(lp->scratch, (lp->columns.count + last) / 4);
    return true;
}
