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
    *self =
        (walker){.journal = g_array_new(FALSE, FALSE, sizeof(oracle_cells_step)),
                 .effort = spending,
                 .model = spending->options->through_library ? NULL : oracle_va_model_named(name)};
    oracle_cells_init(&self->cells, horizon);
    if (self->model == NULL) {
        start_library(self);
        self->ids = g_new0(reslot_id, 2 * (size_t)horizon);
    }
}

void walker_clear(walker *self)
{
    oracle_cells_clear(&self->cells);
    g_array_unref(self->journal);
    reslot_destroy(self->library);
    g_free(self->ids);
}

void walker_reset(walker *self)
{
    memset(self->cells.at, 0, 2 * (size_t)self->cells.horizon * sizeof *self->cells.at);
    g_array_set_size(self->journal, 0);
    self->failed = false;
    if (self->library != NULL) {
        start_library(self);
    }
}

static void put(walker *self, oracle_cells_block cell, uint32_t level)
{
    oracle_cells_put(&self->cells, cell, level);
    if (self->library != NULL) {
        const reslot_time start = oracle_cells_start(&self->cells, cell >> level);
        self->ids[cell] = self->next_id++;
        must(reslot_load(self->library,
                         &(reslot_task){.id = self->ids[cell],
                                        .start = start,
                                        .end = start + (INT64_C(1) << level),
                                        .slot = oracle_cells_start(&self->cells, cell)}));
    }
}

static uint32_t take(walker *self, oracle_cells_block cell)
{
    if (self->library != NULL) {
        must(reslot_delete(self->library, self->ids[cell]));
    }
    return oracle_cells_take(&self->cells, cell);
}

/* Could the horizon follow this answer? If not, it is for the referee to say what is wrong. */
static bool fits_cells(const oracle_cells *state, const oracle_cells_step *step)
{
    const bool reuses_cell = step->cell == step->from;
    if (!oracle_cells_holds(state, step->operation, step->cell) ||
        (state->at[step->cell].count != 0 && !reuses_cell)) {
        return false;
    }
    if (step->from == ORACLE_CELLS_NOWHERE) {
        return true;
    }
    const uint32_t level = state->at[step->from].high;
    return step->to >> level == step->from >> level && step->to != step->cell &&
           state->at[step->to].count == 0;
}

static bool library_insert(walker *self, oracle_cells_block window, oracle_cells_step *step)
{
    oracle_cells *state = &self->cells;
    *step = (oracle_cells_step){.operation = window, .level = oracle_cells_level(state, window)};
    const reslot_time start = oracle_cells_start(state, window);
    const reslot_id id = self->next_id++;
    reslot_task placed;
    if (reslot_insert(self->library, id, start, start + oracle_cells_span(state, window),
                      &placed) != RESLOT_OK) {
        return false;
    }
    size_t move_count = 0;
    const reslot_move *moves = reslot_moves(self->library, &move_count);
    step->cell = state->horizon + (oracle_cells_block)placed.slot;
    if (move_count != 0) {
        step->from = state->horizon + (oracle_cells_block)moves->from_slot;
        step->to = state->horizon + (oracle_cells_block)moves->slot;
    }
    if (move_count > 1 || !fits_cells(state, step)) {
        return false;
    }
    if (move_count != 0) {
        oracle_cells_put(state, step->to, oracle_cells_take(state, step->from));
        self->ids[step->to] = moves->id;
    }
    oracle_cells_put(state, step->cell, step->level);
    self->ids[step->cell] = id;
    return true;
}

static void note_fullest(walker *self, oracle_cells_block cell)
{
    uint32_t *fullest = self->effort->report.fullest;
    for (oracle_cells_block block = cell; block != ORACLE_CELLS_NOWHERE; block /= 2, fullest++) {
        *fullest = MAX(*fullest, self->cells.at[block].count);
    }
}

bool walker_apply(walker *self, oracle_cells_block operation)
{
    oracle_cells *state = &self->cells;
    oracle_cells_step step = {.operation = operation, .cell = operation};
    self->effort->work++;
    if (self->failed) {
        return false;
    }
    if (oracle_cells_is_cell(state, operation)) {
        if (state->at[operation].count == 0) {
            return false;
        }
        step.level = take(self, operation);
    } else if (!oracle_cells_admits(state, operation)) {
        return false;
    } else if (self->model != NULL ? oracle_va_model_insert(self->model, state, operation, &step)
                                   : library_insert(self, operation, &step)) {
        note_fullest(self, step.cell);
        note_fullest(self, step.to);
        self->effort->report.most_moves |= step.to != ORACLE_CELLS_NOWHERE;
    } else {
        self->failed = true;
    }
    g_array_append_val(self->journal, step);
    return !self->failed;
}

bool walker_apply_within(walker *self, oracle_cells_block operation, oracle_cells_block region)
{
    if (!walker_apply(self, operation)) {
        return false;
    }
    const oracle_cells_block target = walker_step(self, self->journal->len - 1)->to;
    if (target != ORACLE_CELLS_NOWHERE && !oracle_cells_holds(&self->cells, region, target)) {
        walker_apply(self, target);
    }
    return true;
}

void walker_rewind(walker *self, size_t length)
{
    for (size_t index = self->journal->len; index-- > length;) {
        const oracle_cells_step *step = walker_step(self, index);
        if (oracle_cells_is_cell(&self->cells, step->operation)) {
            put(self, step->cell, step->level);
        } else {
            take(self, step->cell);
            if (step->to != ORACLE_CELLS_NOWHERE) {
                put(self, step->from, take(self, step->to));
            }
        }
    }
    g_array_set_size(self->journal, (guint)length);
}

void walker_restore(walker *self, oracle_cells_block region, const uint8_t *levels, size_t length)
{
    const oracle_cells_block first = oracle_cells_first_cell(&self->cells, region);
    const uint32_t span = oracle_cells_span(&self->cells, region);
    for (uint32_t offset = 0; offset < span; offset++) {
        const uint32_t level = self->cells.at[first + offset].high;
        if (level != levels[offset] && level != 0) {
            take(self, first + offset);
        }
        if (level != levels[offset] && levels[offset] != 0) {
            put(self, first + offset, levels[offset]);
        }
    }
    g_array_set_size(self->journal, (guint)length);
}

oracle_cells_block walker_draw(const walker *self, dice *source, oracle_cells_block scope,
                               uint32_t most_level)
{
    const oracle_cells *state = &self->cells;
    const uint64_t roll = dice_below(source, UINT64_C(1) << 32);
    const oracle_cells_block cell = oracle_cells_first_cell(state, scope) +
                                    ((uint32_t)roll & (oracle_cells_span(state, scope) - 1));
    if (state->at[cell].count != 0 && (roll >> 16 & 1) != 0) {
        return cell;
    }
    return cell >> (1 + ((roll >> 17) * most_level >> 15));
}

bool walker_done(walker *self) { return self->failed || effort_spent(self->effort); }
