/* The library's VA and the dense model, which share no code, give the same answers. */
#include "fuzz/attack/aligned/pump.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { ORACLE_CELLS_CELLS = 1024 };

/* One schedule twice over. The library's copy is scaled, and shifted by whole horizons. */
typedef struct twins {
    const oracle_va_model *model;
    oracle_cells cells;
    reslot *library;
    reslot_time length, origin;
    reslot_id ids[2 * ORACLE_CELLS_CELLS], next_id;
    uint64_t moves, collisions, refusals;
} twins;

static void twins_init(twins *self, const oracle_va_model *model, uint32_t horizon, dice *source)
{
    *self = (twins){.model = model, .length = dice_between(source, 1, 5)};
    oracle_cells_init(&self->cells, horizon);
    const int64_t horizons = RESLOT_TIME_MAX / self->length / horizon - 2;
    const int64_t reach = dice_one_in(source, 2) ? horizons : 2;
    self->origin = horizon * dice_between(source, -reach, reach);
    const reslot_config config = {.allocator = model->name, .length = self->length};
    cr_assert_eq(reslot_create(&config, &self->library), RESLOT_OK);
}

static void twins_clear(twins *self)
{
    oracle_cells_clear(&self->cells);
    reslot_destroy(self->library);
}

static reslot_time time_of(const twins *self, oracle_cells_block block)
{
    return (self->origin + oracle_cells_start(&self->cells, block)) * self->length;
}

static bool same_insertion(twins *self, oracle_cells_block window, dice *source)
{
    /* Less than a cell at each end leaves the aligned part as it is. */
    const reslot_time start = time_of(self, window) - dice_between(source, 0, self->length - 1);
    const reslot_time end = time_of(self, window) +
                            oracle_cells_span(&self->cells, window) * self->length +
                            dice_between(source, 0, self->length - 1);
    reslot_task placed;
    const reslot_status status = reslot_insert(self->library, self->next_id++, start, end, &placed);
    oracle_cells_step step;
    if (!oracle_cells_admits(&self->cells, window)) {
        self->refusals++;
        return status == RESLOT_TOO_TIGHT;
    }
    if (!oracle_va_model_insert(self->model, &self->cells, window, &step)) {
        self->collisions++;
        return status == RESLOT_COLLISION;
    }
    size_t count = 0;
    const reslot_move *move = reslot_moves(self->library, &count);
    if (status != RESLOT_OK || placed.slot != time_of(self, step.cell) ||
        count != (step.to != ORACLE_CELLS_NOWHERE)) {
        return false;
    }
    self->moves += count;
    self->ids[step.to] = self->ids[step.from];
    self->ids[step.cell] = placed.id;
    return count == 0 || (move->id == self->ids[step.to] && move->slot == time_of(self, step.to));
}

static void apply(twins *self, oracle_cells_block operation, dice *source)
{
    bool same = true;
    if (!oracle_cells_is_cell(&self->cells, operation)) {
        same = same_insertion(self, operation, source);
    } else if (self->cells.at[operation].count != 0) {
        oracle_cells_take(&self->cells, operation);
        same = reslot_delete(self->library, self->ids[operation]) == RESLOT_OK;
    }
    if (!same) {
        cr_assert_fail("%s: the two differ on block %u", self->model->name, operation);
    }
}

static void apply_random(twins *self, dice *source, oracle_cells_block near, size_t count)
{
    const oracle_cells *state = &self->cells;
    for (; count > 0; count--) {
        const oracle_cells_block cell =
            near ^
            (oracle_cells_block)dice_below(source, UINT64_C(2) << dice_below(source, state->top));
        apply(self, cell >> (dice_one_in(source, 3) ? 0 : dice_between(source, 1, state->top)),
              source);
    }
}

Test(va_model, agrees_with_the_library_on_random_operations)
{
    dice source = test_dice();
    for (size_t reading = 0; oracle_va_model_at(reading) != NULL; reading++) {
        uint64_t moves = 0, refusals = 0;
        for (uint32_t horizon = 2; horizon <= 256; horizon *= 2) {
            twins both;
            twins_init(&both, oracle_va_model_at(reading), horizon, &source);
            apply_random(&both, &source, horizon + (uint32_t)dice_below(&source, horizon), 2000);
            moves += both.moves;
            refusals += both.refusals;
            twins_clear(&both);
        }
        cr_assert(moves > 0 && refusals > 0);
    }
}

/* Random operations never get dense enough to collide, so these follow the pump there. */
Test(va_model, agrees_with_the_library_up_to_a_collision_and_beyond)
{
    dice source = test_dice();
    for (size_t reading = 0; oracle_va_model_at(reading) != NULL; reading++) {
        const oracle_va_model *model = oracle_va_model_at(reading);
        effort spending = {.subject =
                               subject_new_builtin(reslot_allocator_named(model->name), NULL),
                           .options.model = model,
                           .source = source,
                           .last_step = UINT64_MAX};
        forecast learned = {0};
        board table;
        board_init(&table, &spending, g_bit_storage(ORACLE_CELLS_CELLS) - 1);
        for (int round = 0; round < 500 && !table.failed; round++) {
            board_reset(&table);
            pump_down(&table, &learned, 0);
        }
        GArray *line = g_array_new(FALSE, FALSE, sizeof(board_operation));
        board_operations(&table, line);
        twins both;
        twins_init(&both, model, ORACLE_CELLS_CELLS, &source);
        for (size_t index = 0; index < line->len; index++) {
            apply(&both, g_array_index(line, board_operation, index).block, &source);
        }
        cr_assert_eq(both.collisions, 1, "%s", model->name);
        const block_id last = g_array_index(line, board_operation, line->len - 1).block;
        apply_random(&both, &source, oracle_cells_first_cell(&both.cells, last), 500);
        twins_clear(&both);
        g_array_unref(line);
        board_clear(&table);
        spending.subject->destroy(spending.subject);
    }
}
