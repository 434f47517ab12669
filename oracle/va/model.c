/* The independent model of VA. See oracle/va_model.h. */
#include "oracle/va_model.h"

#include <glib.h>
#include <string.h>

static const oracle_va_model models[] = {
    {"va", ORACLE_VA_AT_SLOT, false},          {"va-lifted", ORACLE_VA_AT_SLOT, true},
    {"va-parent", ORACLE_VA_AT_PARENT, false}, {"va-parent-lifted", ORACLE_VA_AT_PARENT, true},
    {"va-window", ORACLE_VA_AT_WINDOW, false}, {"va-window-lifted", ORACLE_VA_AT_WINDOW, true},
    {"va-climb", ORACLE_VA_CLIMBING, false},   {"va-climb-lifted", ORACLE_VA_CLIMBING, true},
};

const oracle_va_model *oracle_va_model_at(size_t index)
{
    return index < G_N_ELEMENTS(models) ? &models[index] : NULL;
}

const oracle_va_model *oracle_va_model_named(const char *name)
{
    for (size_t index = 0; index < G_N_ELEMENTS(models); index++) {
        if (strcmp(models[index].name, name) == 0) {
            return &models[index];
        }
    }
    return NULL;
}

/* Counts one task too many in the cell `shared`, unless that is ORACLE_CELLS_NOWHERE. */
static oracle_cells_block best(const oracle_cells *state, oracle_cells_block block,
                               oracle_cells_block shared)
{
    for (uint32_t level = oracle_cells_level(state, block); level-- > 0;) {
        const oracle_cells_block left = 2 * block, right = left + 1;
        const int left_count = state->at[left].count + (shared >> level == left);
        const int right_count = state->at[right].count + (shared >> level == right);
        const bool go_left = left_count != right_count
                                 ? left_count < right_count
                                 : state->at[left].high >= state->at[right].high;
        block = go_left ? left : right;
    }
    return block;
}

static oracle_cells_block bad(const oracle_cells *state, oracle_cells_block block)
{
    while (!oracle_cells_is_cell(state, block)) {
        const oracle_cells_totals *left = &state->at[2 * block], *right = left + 1;
        const bool go_left =
            left->high != right->high ? left->high > right->high : left->count >= right->count;
        block = 2 * block + !go_left;
    }
    return block;
}

/* Block 0 is always empty, and stands for the sibling of the whole horizon. */
static oracle_cells_block imbalance(const oracle_cells *state, oracle_cells_block block,
                                    bool climbing)
{
    for (; block != ORACLE_CELLS_NOWHERE; block /= 2) {
        if (state->at[block].count <= 1 && !climbing) {
            break;
        }
        if (state->at[block].count > state->at[block ^ 1].count + 1) {
            return block;
        }
    }
    return ORACLE_CELLS_NOWHERE;
}

/*
 * The new task's cell is taken, so its window is full, and `best` chose the highest task there,
 * which is higher than the new one. While both share the cell, `high` is therefore as before.
 */
static bool solve_overlap(const oracle_va_model *model, oracle_cells *state,
                          oracle_cells_step *step)
{
    const oracle_cells_block cell = step->cell;
    const uint32_t level = state->at[cell].high;
    oracle_cells_block target =
        model->lifted ? ORACLE_CELLS_NOWHERE : best(state, cell >> level, cell);
    oracle_cells_take(state, cell);
    oracle_cells_put(state, cell, step->level);
    if (model->lifted) {
        target = best(state, cell >> level, ORACLE_CELLS_NOWHERE);
    }
    if (state->at[target].count != 0) {
        oracle_cells_take(state, cell);
        oracle_cells_put(state, cell, level);
        return false;
    }
    oracle_cells_put(state, target, level);
    step->from = cell;
    step->to = target;
    return true;
}

static bool correct_imbalance(const oracle_va_model *model, oracle_cells *state,
                              oracle_cells_step *step)
{
    const oracle_cells_block start = model->start == ORACLE_VA_AT_WINDOW   ? step->operation
                                     : model->start == ORACLE_VA_AT_PARENT ? step->cell / 2
                                                                           : step->cell;
    const oracle_cells_block heavy = imbalance(state, start, model->start == ORACLE_VA_CLIMBING);
    if (heavy == ORACLE_CELLS_NOWHERE) {
        return true;
    }
    const oracle_cells_block cell = bad(state, heavy);
    const uint32_t level = state->at[cell].high;
    oracle_cells_block target =
        model->lifted ? ORACLE_CELLS_NOWHERE : best(state, cell >> level, ORACLE_CELLS_NOWHERE);
    oracle_cells_take(state, cell);
    if (model->lifted) {
        target = best(state, cell >> level, ORACLE_CELLS_NOWHERE);
    }
    if (state->at[target].count != 0) {
        oracle_cells_put(state, cell, level);
        oracle_cells_take(state, step->cell);
        return false;
    }
    oracle_cells_put(state, target, level);
    if (cell == step->cell) {
        step->cell = target;
    } else if (cell != target) {
        step->from = cell;
        step->to = target;
    }
    return true;
}

bool oracle_va_model_insert(const oracle_va_model *model, oracle_cells *state,
                            oracle_cells_block window, oracle_cells_step *step)
{
    *step = (oracle_cells_step){.operation = window,
                                .cell = best(state, window, ORACLE_CELLS_NOWHERE),
                                .level = oracle_cells_level(state, window)};
    if (state->at[step->cell].count != 0) {
        return solve_overlap(model, state, step);
    }
    oracle_cells_put(state, step->cell, step->level);
    return correct_imbalance(model, state, step);
}
