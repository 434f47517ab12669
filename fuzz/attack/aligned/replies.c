/* Puts a board's operations to the subject, and follows the replies. */
#include "fuzz/attack/aligned/history.h"

#include <string.h>

void board_use(board *self, subject *working)
{
    if (self->working != NULL && self->working != self->effort->subject) {
        self->working->destroy(self->working);
    }
    self->working = working;
}

void board_begin(board *self)
{
    static const oracle_statement begin = {.verb = ORACLE_BEGIN, .processors = 1, .task.length = 1};
    memset(self->cells.at, 0, 2 * (size_t)self->cells.horizon * sizeof *self->cells.at);
    board_use(self, self->effort->options.model != NULL ? NULL : self->effort->subject);
    self->failed = self->working != NULL && !self->working->begin(self->working, &begin, NULL);
}

oracle_statement board_statement(const board *self, const board_operation *operation)
{
    if (operation->deletes) {
        return (oracle_statement){.verb = ORACLE_DELETE, .id = operation->task - 1};
    }
    const oracle_time start = self->origin + oracle_cells_start(&self->cells, operation->block);
    return (oracle_statement){.verb = ORACLE_INSERT,
                              .id = operation->task - 1,
                              .task = {start, start + board_span(self, operation->block), 1}};
}

block_id board_cell_of(const board *self, uint32_t task)
{
    const block_id cell = task < self->cell_of->len ? g_array_index(self->cell_of, block_id, task)
                                                    : ORACLE_CELLS_NOWHERE;
    return self->cells.at[cell].count != 0 && self->task_in[cell] == task ? cell
                                                                          : ORACLE_CELLS_NOWHERE;
}

static void name_cell(board *self, block_id cell, uint32_t task)
{
    if (task >= self->cell_of->len) {
        g_array_set_size(self->cell_of, 2 * task);
    }
    g_array_index(self->cell_of, block_id, task) = cell;
    self->task_in[cell] = task;
}

void board_put(board *self, block_id cell, uint32_t level, uint32_t task)
{
    oracle_cells_put(&self->cells, cell, level);
    name_cell(self, cell, task);
}

static void note_fullest(board *self, block_id cell)
{
    uint32_t *fullest = self->effort->report.fullest;
    for (block_id block = cell; block != ORACLE_CELLS_NOWHERE; block /= 2, fullest++) {
        *fullest = MAX(*fullest, self->cells.at[block].count);
    }
}

/* False if the place is not a free cell of the window. */
static bool seat(board *self, block_id window, uint32_t task, oracle_place place)
{
    const oracle_time start = self->origin + oracle_cells_start(&self->cells, window);
    if (place.processor != 0 || place.slot < start ||
        place.slot >= start + board_span(self, window)) {
        return false;
    }
    const block_id cell = self->cells.horizon + (block_id)(place.slot - self->origin);
    if (self->cells.at[cell].count != 0) {
        return false;
    }
    board_put(self, cell, board_level(self, window), task);
    note_fullest(self, cell);
    return true;
}

/* Tasks may trade places, so all that move leave their cells before any takes its new one. */
static bool follow_moves(board *self, const oracle_reply *reply)
{
    block_id *windows = g_new(block_id, reply->move_count);
    bool possible = true;
    for (size_t index = 0; possible && index < reply->move_count; index++) {
        const oracle_id id = reply->moves[index].id;
        const block_id cell = id < UINT32_MAX ? board_cell_of(self, (uint32_t)id + 1) : 0;
        possible = cell != ORACLE_CELLS_NOWHERE;
        windows[index] = possible ? cell >> oracle_cells_take(&self->cells, cell) : 0;
    }
    for (size_t index = 0; possible && index < reply->move_count; index++) {
        const oracle_allocation *move = &reply->moves[index];
        possible = seat(self, windows[index], (uint32_t)move->id + 1, move->place);
    }
    g_free(windows);
    return possible;
}

static bool follow_insertion(board *self, const board_operation *operation,
                             const oracle_reply *reply)
{
    const subject *played = self->effort->subject;
    if (!follow_moves(self, reply) ||
        !seat(self, operation->block, operation->task, reply->place)) {
        return false;
    }
    attack_report *report = &self->effort->report;
    report->most_moves = MAX(report->most_moves, reply->move_count);
    return played->promise.moves != ORACLE_FIXED_MOVES ||
           reply->move_count <= played->promise.most_moves ||
           terms_skip(&played->terms, ORACLE_BOUND);
}

static bool insert_by_model(board *self, const board_operation *operation)
{
    oracle_cells_step step;
    if (!oracle_va_model_insert(self->effort->options.model, &self->cells, operation->block,
                                &step)) {
        return false;
    }
    if (step.to != ORACLE_CELLS_NOWHERE) {
        name_cell(self, step.to, self->task_in[step.from]);
        note_fullest(self, step.to);
        self->effort->report.most_moves = MAX(self->effort->report.most_moves, 1);
    }
    name_cell(self, step.cell, operation->task);
    note_fullest(self, step.cell);
    return true;
}

bool board_play(board *self, const board_operation *operation)
{
    self->effort->report.steps++;
    oracle_reply reply = {.ok = true};
    if (self->working != NULL) {
        const oracle_statement statement = board_statement(self, operation);
        self->failed = !self->working->answer(self->working, &statement, &reply);
    }
    if (self->failed) {
        return false;
    }
    if (operation->deletes) {
        const block_id cell = board_cell_of(self, operation->task);
        self->failed = !reply.ok || reply.move_count != 0 || cell == ORACLE_CELLS_NOWHERE;
        if (!self->failed) {
            oracle_cells_take(&self->cells, cell);
        }
    } else if (!reply.ok) {
        self->failed = !terms_skip(&self->effort->subject->terms, ORACLE_ACCEPTS);
    } else {
        self->failed = self->working != NULL ? !follow_insertion(self, operation, &reply)
                                             : !insert_by_model(self, operation);
    }
    return reply.ok && !self->failed;
}
