#include "proofs/search/guided/walker.h"

#include <string.h>

/* GLib ends the process when memory runs out, and so does a walker. */
static void must(reslot_status status)
{
    if (status != RESLOT_OK) {
        g_error("the guided search lost its schedule: %s", reslot_status_text(status));
    }
}

static void start_library(walker *self)
{
    const reslot_config config = {.allocator = self->effort->options->allocator->name, .length = 1};
    reslot_destroy(self->library);
    must(reslot_create(&config, &self->library));
}

void walker_init(walker *self, effort *spending, uint32_t horizon)
{
    const char *name = spending->options->allocator->name;
    *self = (walker){.journal = g_array_new(FALSE, FALSE, sizeof(board_step)),
                     .effort = spending,
                     .model = spending->options->through_library ? NULL : va_model_named(name)};
    board_init(&self->board, horizon);
    if (self->model == NULL) {
        start_library(self);
        self->ids = g_new0(reslot_id, 2 * (size_t)horizon);
    }
}

void walker_clear(walker *self)
{
    board_clear(&self->board);
    g_array_unref(self->journal);
    reslot_destroy(self->library);
    g_free(self->ids);
}

void walker_reset(walker *self)
{
    memset(self->board.at, 0, 2 * (size_t)self->board.horizon * sizeof *self->board.at);
    g_array_set_size(self->journal, 0);
    self->failed = false;
    if (self->library != NULL) {
        start_library(self);
    }
}

static void put(walker *self, board_block cell, uint32_t level)
{
    board_put(&self->board, cell, level);
    if (self->library != NULL) {
        const reslot_time start = board_start(&self->board, cell >> level);
        self->ids[cell] = self->next_id++;
        must(reslot_load(self->library, &(reslot_task){.id = self->ids[cell],
                                                       .start = start,
                                                       .end = start + (INT64_C(1) << level),
                                                       .slot = board_start(&self->board, cell)}));
    }
}

static uint32_t take(walker *self, board_block cell)
{
    if (self->library != NULL) {
        must(reslot_delete(self->library, self->ids[cell]));
    }
    return board_take(&self->board, cell);
}

/* Could the board follow this answer? If not, it is for the referee to say what is wrong. */
static bool fits_board(const board *state, const board_step *step)
{
    const bool reuses_cell = step->cell == step->from;
    if (!board_holds(state, step->operation, step->cell) ||
        (state->at[step->cell].count != 0 && !reuses_cell)) {
        return false;
    }
    if (step->from == BOARD_NOWHERE) {
        return true;
    }
    const uint32_t level = state->at[step->from].high;
    return step->to >> level == step->from >> level && step->to != step->cell &&
           state->at[step->to].count == 0;
}

static bool library_insert(walker *self, board_block window, board_step *step)
{
    board *state = &self->board;
    *step = (board_step){.operation = window, .level = board_level(state, window)};
    const reslot_time start = board_start(state, window);
    const reslot_id id = self->next_id++;
    reslot_task placed;
    if (reslot_insert(self->library, id, start, start + board_span(state, window), &placed) !=
        RESLOT_OK) {
        return false;
    }
    size_t move_count = 0;
    const reslot_move *moves = reslot_moves(self->library, &move_count);
    step->cell = state->horizon + (board_block)placed.slot;
    if (move_count != 0) {
        step->from = state->horizon + (board_block)moves->from_slot;
        step->to = state->horizon + (board_block)moves->slot;
    }
    if (move_count > 1 || !fits_board(state, step)) {
        return false;
    }
    if (move_count != 0) {
        board_put(state, step->to, board_take(state, step->from));
        self->ids[step->to] = moves->id;
    }
    board_put(state, step->cell, step->level);
    self->ids[step->cell] = id;
    return true;
}

static void note_fullest(walker *self, board_block cell)
{
    uint32_t *fullest = self->effort->report.fullest;
    for (board_block block = cell; block != BOARD_NOWHERE; block /= 2, fullest++) {
        *fullest = MAX(*fullest, self->board.at[block].count);
    }
}

bool walker_apply(walker *self, board_block operation)
{
    board *state = &self->board;
    board_step step = {.operation = operation, .cell = operation};
    self->effort->work++;
    if (self->failed) {
        return false;
    }
    if (board_is_cell(state, operation)) {
        if (state->at[operation].count == 0) {
            return false;
        }
        step.level = take(self, operation);
    } else if (!board_admits(state, operation)) {
        return false;
    } else if (self->model != NULL ? va_model_insert(self->model, state, operation, &step)
                                   : library_insert(self, operation, &step)) {
        note_fullest(self, step.cell);
        note_fullest(self, step.to);
        self->effort->report.most_moves |= step.to != BOARD_NOWHERE;
    } else {
        self->failed = true;
    }
    g_array_append_val(self->journal, step);
    return !self->failed;
}

bool walker_apply_within(walker *self, board_block operation, board_block arena)
{
    if (!walker_apply(self, operation)) {
        return false;
    }
    const board_block target = walker_step(self, self->journal->len - 1)->to;
    if (target != BOARD_NOWHERE && !board_holds(&self->board, arena, target)) {
        walker_apply(self, target);
    }
    return true;
}

void walker_rewind(walker *self, size_t length)
{
    for (size_t index = self->journal->len; index-- > length;) {
        const board_step *step = walker_step(self, index);
        if (board_is_cell(&self->board, step->operation)) {
            put(self, step->cell, step->level);
        } else {
            take(self, step->cell);
            if (step->to != BOARD_NOWHERE) {
                put(self, step->from, take(self, step->to));
            }
        }
    }
    g_array_set_size(self->journal, (guint)length);
}

void walker_restore(walker *self, board_block arena, const uint8_t *levels, size_t length)
{
    const board_block first = board_first_cell(&self->board, arena);
    const uint32_t span = board_span(&self->board, arena);
    for (uint32_t offset = 0; offset < span; offset++) {
        const uint32_t level = self->board.at[first + offset].high;
        if (level != levels[offset] && level != 0) {
            take(self, first + offset);
        }
        if (level != levels[offset] && levels[offset] != 0) {
            put(self, first + offset, levels[offset]);
        }
    }
    g_array_set_size(self->journal, (guint)length);
}

board_block walker_draw(const walker *self, dice *source, board_block scope, uint32_t most_level)
{
    const board *state = &self->board;
    const uint64_t roll = dice_below(source, UINT64_C(1) << 32);
    const board_block cell =
        board_first_cell(state, scope) + ((uint32_t)roll & (board_span(state, scope) - 1));
    if (state->at[cell].count != 0 && (roll >> 16 & 1) != 0) {
        return cell;
    }
    return cell >> (1 + ((roll >> 17) * most_level >> 15));
}

bool walker_done(walker *self) { return self->failed || effort_spent(self->effort); }
