/* A board's past: its line as a trace, and the way back to an earlier position. */
#include "fuzz/attack/aligned/history.h"

enum { LEVEL_BITS = 4 };
_Static_assert(ATTACK_LEVELS <= 1 << LEVEL_BITS, "a level shares a word with its task");

static const board_event *event_at(const board *self, uint32_t index)
{
    return &g_array_index(self->history, board_event, index);
}

void board_operations(const board *self, GArray *operations)
{
    g_array_set_size(operations, self->line.length);
    uint32_t event = self->line.last_event;
    for (guint index = operations->len; index-- > 0; event = event_at(self, event)->previous) {
        g_array_index(operations, board_operation, index) = event_at(self, event)->operation;
    }
}

static GArray *trace_operations(const board *self, oracle_trace *trace)
{
    GArray *operations = g_array_new(FALSE, FALSE, sizeof(board_operation));
    board_operations(self, operations);
    oracle_trace_init(trace, 1, 1);
    for (guint index = 0; index < operations->len; index++) {
        const oracle_statement statement =
            board_statement(self, &g_array_index(operations, board_operation, index));
        oracle_trace_append(trace, &statement);
    }
    return operations;
}

void board_trace(const board *self, oracle_trace *trace)
{
    g_array_unref(trace_operations(self, trace));
}

bool board_goes_back_cheaply(const board *self)
{
    return self->working == NULL || self->working->copy != NULL;
}

/* 0 for a free cell. */
static uint32_t describe_cell(const board *self, block_id cell)
{
    const oracle_cells_totals *totals = &self->cells.at[cell];
    return totals->count != 0 ? self->task_in[cell] << LEVEL_BITS | totals->high : 0;
}

void board_position_clear(board_position *position)
{
    if (position->copy != NULL) {
        position->copy->destroy(position->copy);
    }
    g_free(position->cells);
    *position = (board_position){0};
}

void board_save(const board *self, board_position *position)
{
    board_position_clear(position);
    position->line = self->line;
    position->region = self->region;
    if (!board_goes_back_cheaply(self)) {
        return;
    }
    const block_id first = oracle_cells_first_cell(&self->cells, self->region);
    const uint32_t span = board_span(self, self->region);
    position->cells = g_new(uint32_t, span);
    for (uint32_t offset = 0; offset < span; offset++) {
        position->cells[offset] = describe_cell(self, first + offset);
    }
    position->copy = self->working != NULL ? self->working->copy(self->working) : NULL;
}

/* The replies are followed anew, so the board stays true even if they are not the same. */
static void play_line_again(board *self)
{
    oracle_trace trace;
    GArray *operations = trace_operations(self, &trace);
    board_begin(self);
    size_t sent = 0, played = 0;
    for (; played < operations->len && !self->failed && !effort_spent(self->effort); played++) {
        if (self->working->send_ahead != NULL && sent == played) {
            for (; sent < MIN(operations->len, played + SUBJECT_MOST_AHEAD); sent++) {
                self->working->send_ahead(self->working, &trace.statements[sent + 1]);
            }
        }
        board_play(self, &g_array_index(operations, board_operation, played));
    }
    for (; self->line.length > played; self->line.length--) {
        self->line.last_event = event_at(self, self->line.last_event)->previous;
    }
    g_array_unref(operations);
    oracle_trace_clear(&trace);
}

void board_restore(board *self, const board_position *position)
{
    g_assert(!self->failed && self->decoy == ORACLE_CELLS_NOWHERE &&
             position->region <= self->region);
    self->line = position->line;
    self->region = position->region;
    if (position->cells == NULL) {
        play_line_again(self);
        return;
    }
    const block_id first = oracle_cells_first_cell(&self->cells, self->region);
    for (uint32_t offset = 0; offset < board_span(self, self->region); offset++) {
        const uint32_t held = describe_cell(self, first + offset), wanted = position->cells[offset];
        if (held != wanted && held != 0) {
            oracle_cells_take(&self->cells, first + offset);
        }
        if (held != wanted && wanted != 0) {
            board_put(self, first + offset, wanted % (1U << LEVEL_BITS), wanted >> LEVEL_BITS);
        }
    }
    if (position->copy != NULL) {
        board_use(self, position->copy->copy(position->copy));
    }
}
