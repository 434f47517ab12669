/* Builds a linear program, and keeps its basis a solution as it grows. */
#include "basis.h"

#include <string.h>

enum { FIRST_STRIDE = 16 };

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
