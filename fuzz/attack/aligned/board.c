/* Decides what may be played on a board, and keeps its line. */
#include "fuzz/attack/aligned/board.h"

#include "fuzz/attack/aligned/history.h"

enum { HISTORY_MAX = 1 << 22 };

/*
 * Lay slots gamma long side by side from the board's start. Tasks that fit in those leave that
 * gamma, and since aligned windows nest, they fit if no block has more natives than whole slots.
 * For a gamma that is a power of two, nothing that could be allowed is lost.
 */
static uint32_t slots_within(const effort *spending, uint64_t start, uint64_t end)
{
    const oracle_ratio gamma = spending->subject->promise.gamma;
    const uint64_t first = (start * gamma.denominator + gamma.numerator - 1) / gamma.numerator;
    const uint64_t past = end * gamma.denominator / gamma.numerator;
    return (uint32_t)(past - MIN(first, past));
}

bool board_suits(const effort *spending, uint32_t level)
{
    const oracle_time span = INT64_C(1) << level;
    return level >= 1 && span <= spending->options.horizon && spending->options.processors == 1 &&
           spending->subject->promise.domain != ORACLE_EQUAL_WINDOWS &&
           slots_within(spending, 0, (uint64_t)span) > 0 &&
           span <= effort_limit(spending, DIMENSION_WIDTH) &&
           effort_origin(spending, span, span, &(oracle_time){0});
}

void board_init(board *self, effort *spending, uint32_t level)
{
    const uint32_t horizon = UINT32_C(1) << level;
    *self = (board){.effort = spending,
                    .capacity = g_new0(uint32_t, 2 * (size_t)horizon),
                    .task_in = g_new0(uint32_t, 2 * (size_t)horizon),
                    .cell_of = g_array_new(FALSE, TRUE, sizeof(block_id)),
                    .history = g_array_new(FALSE, FALSE, sizeof(board_event))};
    oracle_cells_init(&self->cells, horizon);
    effort_origin(spending, horizon, horizon, &self->origin);
    for (block_id block = ORACLE_CELLS_WHOLE; block < 2 * horizon; block++) {
        const uint32_t start = oracle_cells_start(&self->cells, block);
        self->capacity[block] = slots_within(spending, start, start + board_span(self, block));
        if (self->capacity[block] > 0) {
            self->least_level = board_level(self, block);
        }
    }
    const uint32_t most_tasks = (uint32_t)MIN(effort_limit(spending, DIMENSION_TASKS), horizon);
    self->capacity[ORACLE_CELLS_WHOLE] = MIN(self->capacity[ORACLE_CELLS_WHOLE], most_tasks);
    board_reset(self);
}

void board_clear(board *self)
{
    board_use(self, NULL);
    oracle_cells_clear(&self->cells);
    g_free(self->capacity);
    g_free(self->task_in);
    g_array_unref(self->cell_of);
    g_array_unref(self->history);
}

void board_reset(board *self)
{
    g_array_set_size(self->history, NO_EVENT + 1);
    self->line = (board_line){.last_event = NO_EVENT};
    self->region = ORACLE_CELLS_WHOLE;
    self->decoy = ORACLE_CELLS_NOWHERE;
    board_begin(self);
}

bool board_done(board *self)
{
    return self->failed || effort_spent(self->effort) || self->history->len >= HISTORY_MAX ||
           self->line.length >= effort_limit(self->effort, DIMENSION_OPERATIONS);
}

bool board_admits(const board *self, block_id window)
{
    for (block_id block = window; block != ORACLE_CELLS_NOWHERE; block /= 2) {
        if (self->cells.at[block].natives >= self->capacity[block]) {
            return false;
        }
    }
    return true;
}

static bool extend_line(board *self, board_operation operation)
{
    if (board_done(self)) {
        return false;
    }
    const board_event event = {self->line.last_event, operation};
    self->line = (board_line){self->history->len, self->line.length + 1,
                              self->line.insertions + !operation.deletes};
    g_array_append_val(self->history, event);
    return board_play(self, &operation);
}

bool board_delete(board *self, block_id cell)
{
    return self->cells.at[cell].count != 0 &&
           extend_line(self, (board_operation){cell, self->task_in[cell], true});
}

void board_empty(board *self, block_id block)
{
    while (self->cells.at[block].count != 0) {
        block_id cell = block;
        while (!oracle_cells_is_cell(&self->cells, cell)) {
            cell = 2 * cell + (self->cells.at[2 * cell].count == 0);
        }
        if (!board_delete(self, cell)) {
            return;
        }
    }
}

void board_zoom(board *self, block_id block)
{
    self->region = block;
    for (; block != ORACLE_CELLS_WHOLE; block /= 2) {
        if ((block ^ 1) != self->decoy) {
            board_empty(self, block ^ 1);
        }
    }
}

void board_zoom_past_decoy(board *self, block_id block)
{
    self->decoy = (block >> (board_level(self, self->region) - board_level(self, block) - 1)) ^ 1;
    board_zoom(self, block);
}

bool board_insert(board *self, block_id window)
{
    if (!board_admits(self, window) ||
        !extend_line(self, (board_operation){window, self->line.insertions + 1, false})) {
        return false;
    }
    board_zoom(self, self->region);
    return true;
}
