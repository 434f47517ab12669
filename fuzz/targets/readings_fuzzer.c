/*
 * Each reading of VA does just what an independent model of it does: the same slots, the same
 * moves, the same collisions. The referee cannot tell, since a misread VA only collides sooner.
 */
#include "fuzz/engine/target.h"
#include "fuzz/generate/dice.h"
#include "oracle/va_model.h"
#include "reslot.h"

#include <inttypes.h>

enum { LARGEST_HORIZON = 64 };

typedef struct twins {
    const oracle_va_model *model;
    oracle_cells state;
    reslot *schedule;
    reslot_id holders[2 * LARGEST_HORIZON]; /* by cell */
    reslot_id next_id;
} twins;

static void compare_success(twins *self, const oracle_cells_step *step, const reslot_task *placed)
{
    size_t move_count = 0;
    const reslot_move *move = reslot_moves(self->schedule, &move_count);
    const bool moved = step->from != ORACLE_CELLS_NOWHERE;
    FUZZ_REQUIRE(placed->slot == oracle_cells_start(&self->state, step->cell), "reading",
                 "%s places a task at %" PRId64 ", and the model at %" PRIu32, self->model->name,
                 placed->slot, oracle_cells_start(&self->state, step->cell));
    FUZZ_REQUIRE(move_count == moved &&
                     (!moved || (move->id == self->holders[step->from] &&
                                 move->slot == oracle_cells_start(&self->state, step->to))),
                 "reading", "%s and the model make different moves", self->model->name);
    if (moved) {
        self->holders[step->to] = self->holders[step->from];
    }
    self->holders[step->cell] = placed->id;
}

static void insert_in_both(twins *self, oracle_cells_block window)
{
    oracle_cells_step step;
    reslot_status expected = RESLOT_TOO_TIGHT;
    if (oracle_cells_admits(&self->state, window)) {
        expected = oracle_va_model_insert(self->model, &self->state, window, &step)
                       ? RESLOT_OK
                       : RESLOT_COLLISION;
    }
    const reslot_time start = oracle_cells_start(&self->state, window);
    reslot_task placed;
    const reslot_status status =
        reslot_insert(self->schedule, self->next_id++, start,
                      start + oracle_cells_span(&self->state, window), &placed);
    FUZZ_REQUIRE(status == expected, "reading", "%s answers '%s', and the model '%s'",
                 self->model->name, reslot_status_text(status), reslot_status_text(expected));
    if (expected == RESLOT_OK) {
        compare_success(self, &step, &placed);
        fuzz_reward(0, (uint64_t)self->state.at[step.cell / 8].count << 8 |
                           (uint64_t)self->state.at[step.cell / 4].count << 1 |
                           (step.from != ORACLE_CELLS_NOWHERE));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    size_t readings = 1;
    while (oracle_va_model_at(readings) != NULL) {
        readings++;
    }
    twins self = {.model = oracle_va_model_at(dice_below(&source, readings))};
    const uint32_t horizon = (uint32_t)LARGEST_HORIZON >> dice_below(&source, 4);
    oracle_cells_init(&self.state, horizon);
    const reslot_config config = {.allocator = self.model->name, .length = 1};
    FUZZ_REQUIRE(reslot_create(&config, &self.schedule) == RESLOT_OK, "reading", "no such row");
    while (!dice_spent(&source)) {
        const oracle_cells_block cell = horizon + (oracle_cells_block)dice_below(&source, horizon);
        const uint32_t level = (uint32_t)dice_below(&source, 2 * self.state.top);
        if (level < self.state.top) {
            insert_in_both(&self, cell >> (self.state.top - level));
        } else if (self.state.at[cell].count > 0) {
            oracle_cells_take(&self.state, cell);
            FUZZ_REQUIRE(reslot_delete(self.schedule, self.holders[cell]) == RESLOT_OK, "reading",
                         "%s has lost a task", self.model->name);
        }
    }
    reslot_destroy(self.schedule);
    oracle_cells_clear(&self.state);
    return 0;
}
