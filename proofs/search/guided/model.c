#include "proofs/search/guided/model.h"

#include <glib.h>

static const va_model models[] = {
    {"va", VA_MODEL_AT_SLOT, false},          {"va-lifted", VA_MODEL_AT_SLOT, true},
    {"va-parent", VA_MODEL_AT_PARENT, false}, {"va-parent-lifted", VA_MODEL_AT_PARENT, true},
    {"va-window", VA_MODEL_AT_WINDOW, false}, {"va-window-lifted", VA_MODEL_AT_WINDOW, true},
    {"va-climb", VA_MODEL_CLIMBING, false},   {"va-climb-lifted", VA_MODEL_CLIMBING, true},
};

const va_model *va_model_at(size_t index)
{
    return index < G_N_ELEMENTS(models) ? &models[index] : NULL;
}

const va_model *va_model_named(const char *name)
{
    for (size_t index = 0; index < G_N_ELEMENTS(models); index++) {
        if (g_str_equal(models[index].name, name)) {
            return &models[index];
        }
    }
    return NULL;
}

/* Counts one task too many in the cell `shared`, unless that is BOARD_NOWHERE. */
static board_block best(const board *state, board_block block, board_block shared)
{
    for (uint32_t level = board_level(state, block); level-- > 0;) {
        const board_block left = 2 * block, right = left + 1;
        const int left_count = state->at[left].count + (shared >> level == left);
        const int right_count = state->at[right].count + (shared >> level == right);
        const bool go_left = left_count != right_count
                                 ? left_count < right_count
                                 : state->at[left].high >= state->at[right].high;
        block = go_left ? left : right;
    }
    return block;
}

static board_block bad(const board *state, board_block block)
{
    while (!board_is_cell(state, block)) {
        const board_totals *left = &state->at[2 * block], *right = left + 1;
        const bool go_left =
            left->high != right->high ? left->high > right->high : left->count >= right->count;
        block = 2 * block + !go_left;
    }
    return block;
}

/* Block 0 is always empty, and stands for the sibling of the whole board. */
static board_block imbalance(const board *state, board_block block, bool climbing)
{
    for (; block != BOARD_NOWHERE; block /= 2) {
        if (state->at[block].count <= 1 && !climbing) {
            break;
        }
        if (state->at[block].count > state->at[block ^ 1].count + 1) {
            return block;
        }
    }
    return BOARD_NOWHERE;
}

/*
 * The new task's cell is taken, so its window is full, and `best` chose the highest task there,
 * which is higher than the new one. While both share the cell, `high` is therefore as before.
 */
static bool solve_overlap(const va_model *model, board *state, board_step *step)
{
    const board_block cell = step->cell;
    const uint32_t level = state->at[cell].high;
    board_block target = model->lifted ? BOARD_NOWHERE : best(state, cell >> level, cell);
    board_take(state, cell);
    board_put(state, cell, step->level);
    if (model->lifted) {
        target = best(state, cell >> level, BOARD_NOWHERE);
    }
    if (state->at[target].count != 0) {
        board_take(state, cell);
        board_put(state, cell, level);
        return false;
    }
    board_put(state, target, level);
    step->from = cell;
    step->to = target;
    return true;
}

static bool correct_imbalance(const va_model *model, board *state, board_step *step)
{
    const board_block start = model->start == VA_MODEL_AT_WINDOW   ? step->operation
                              : model->start == VA_MODEL_AT_PARENT ? step->cell / 2
                                                                   : step->cell;
    const board_block heavy = imbalance(state, start, model->start == VA_MODEL_CLIMBING);
    if (heavy == BOARD_NOWHERE) {
        return true;
    }
    const board_block cell = bad(state, heavy);
    const uint32_t level = state->at[cell].high;
    board_block target = model->lifted ? BOARD_NOWHERE : best(state, cell >> level, BOARD_NOWHERE);
    board_take(state, cell);
    if (model->lifted) {
        target = best(state, cell >> level, BOARD_NOWHERE);
    }
    if (state->at[target].count != 0) {
        board_put(state, cell, level);
        board_take(state, step->cell);
        return false;
    }
    board_put(state, target, level);
    if (cell == step->cell) {
        step->cell = target;
    } else if (cell != target) {
        step->from = cell;
        step->to = target;
    }
    return true;
}

bool va_model_insert(const va_model *model, board *state, board_block window, board_step *step)
{
    *step = (board_step){.operation = window,
                         .cell = best(state, window, BOARD_NOWHERE),
                         .level = board_level(state, window)};
    if (state->at[step->cell].count != 0) {
        return solve_overlap(model, state, step);
    }
    board_put(state, step->cell, step->level);
    return correct_imbalance(model, state, step);
}
