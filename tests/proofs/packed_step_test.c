/* The search's packed step does what the library's VA does, in every reading. */
#include "proofs/search/exhaustive/packed_step.h"

#include "reslot.h"
#include "tests/support/require.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { READINGS = 8, SAMPLES = 1500 };

typedef struct comparison {
    watch limits;
    packed_tables *tables;
    const char *name;
    packed_reading reading;
    dice source;
    uint64_t moves, collisions;
} comparison;

static reslot *load(const comparison *self, packed_state state)
{
    reslot *schedule = NULL;
    cr_assert_eq(reslot_create(&(reslot_config){self->name, 1, 1, NULL}, &schedule), RESLOT_OK);
    for (uint32_t cell = 0; cell < PACKED_CELLS; cell++) {
        uint32_t level = packed_level(self->tables, state, cell);
        uint32_t start = cell >> level << level;
        reslot_task task = {cell, start, start + (1U << level), cell, 0};
        test_require(level == 0 || reslot_load(schedule, &task) == RESLOT_OK,
                     "%s does not load a ranked state", self->name);
    }
    return schedule;
}

/* What the library would make of the insertion. Tasks are named after their cells. */
static reslot_status preview(comparison *self, reslot *schedule, packed_interval window,
                             packed_state *state)
{
    reslot_task placed;
    reslot_status status = reslot_preview(schedule, PACKED_CELLS, window.cell,
                                          window.cell + (1U << window.level), &placed);
    if (status != RESLOT_OK) {
        return status;
    }
    size_t count = 0;
    const reslot_move *moves = reslot_moves(schedule, &count);
    packed_state before = *state;
    for (const reslot_move *move = moves; count != 0 && move < moves + count; move++) {
        uint32_t level = packed_level(self->tables, before, (uint32_t)move->id);
        *state = packed_change(*state, (uint32_t)move->id, level, 0);
        *state = packed_change(*state, (uint32_t)move->slot, 0, level);
    }
    *state = packed_change(*state, (uint32_t)placed.slot, 0, window.level);
    self->moves += count;
    return status;
}

static void compare(comparison *self, packed_state state)
{
    const packed_tables *tables = self->tables;
    uint32_t open = packed_open_windows(tables, &tables->ranks[tables->rank_of[state.codes[0]]],
                                        &tables->ranks[tables->rank_of[state.codes[1]]]);
    reslot *schedule = load(self, state);
    for (uint32_t set = packed_windows_within(tables->horizon); set != 0; set &= set - 1) {
        uint32_t window = (uint32_t)__builtin_ctz(set);
        packed_state ours = state;
        packed_state theirs = state;
        reslot_status status = preview(self, schedule, packed_window(window), &theirs);
        bool agrees = status != RESLOT_OK && status != RESLOT_COLLISION;
        if (open >> window & 1) {
            bool placed = packed_insert(tables, self->reading, &ours, packed_window(window));
            agrees = status == (placed ? RESLOT_OK : RESLOT_COLLISION);
            self->collisions += !placed;
        }
        test_require(agrees && ours.codes[0] == theirs.codes[0] && ours.codes[1] == theirs.codes[1],
                     "%s differs on window %u in state %u, %u", self->name, window, state.codes[0],
                     state.codes[1]);
    }
    reslot_destroy(schedule);
}

static void for_each_reading(uint32_t horizon, void (*check)(comparison *self))
{
    comparison self = {.source = test_dice()};
    watch_start(&self.limits, &(watch_limits){0});
    self.tables = packed_tables_new(horizon, &self.limits);
    size_t readings = 0;
    for (size_t row = 0; reslot_allocator_at(row) != NULL; row++) {
        self.name = reslot_allocator_at(row)->name;
        self.moves = self.collisions = 0;
        if (packed_reading_named(self.name, &self.reading)) {
            check(&self);
            test_require(self.moves > 0, "%s never moved a task", self.name);
            readings++;
        }
    }
    cr_expect_eq(readings, READINGS);
    watch_release(&self.limits, self.tables, sizeof *self.tables);
}

static void check_every_state(comparison *self)
{
    for (uint32_t rank = 0; rank < self->tables->rank_count; rank++) {
        compare(self, (packed_state){{self->tables->ranks[rank].code, 0}});
    }
}

Test(packed_step, agrees_on_every_transition_in_eight_cells)
{
    for_each_reading(8, check_every_state);
}

/* A crowded state has seven tasks in eight cells, where displaced tasks can collide. */
static packed_state roll_state(const packed_tables *tables, dice *source, bool crowded)
{
    packed_state state = {{0, 0}};
    uint32_t mirror = (uint32_t)dice_below(source, PACKED_CELLS);
    for (int64_t left = crowded ? 7 : dice_between(source, 2, 8); left > 0;) {
        uint32_t cell = (uint32_t)dice_below(source, crowded ? 8 : PACKED_CELLS) ^ mirror;
        uint32_t level = (uint32_t)dice_between(source, 1, PACKED_TOP_LEVEL);
        if (packed_level(tables, state, cell) == 0 &&
            packed_is_ranked(tables, packed_change(state, cell, 0, level))) {
            state = packed_change(state, cell, 0, level);
            left--;
        }
    }
    return state;
}

static void check_samples(comparison *self)
{
    /* Inserting [4, 6] displaces a task that, counted twice, makes the full quarter look no worse.
     */
    static const uint32_t trap[] = {4, 4, 4, 4, 3, 3, 4};
    packed_state trapped = {{0, 0}};
    for (uint32_t cell = 0; cell < G_N_ELEMENTS(trap); cell++) {
        trapped = packed_change(trapped, cell, 0, trap[cell]);
    }
    compare(self, trapped);
    for (int sample = 0; sample < SAMPLES; sample++) {
        packed_state state = roll_state(self->tables, &self->source, sample % 2 == 0);
        packed_state back = packed_state_at(self->tables, packed_bit(self->tables, state));
        test_require(back.codes[0] == state.codes[0] && back.codes[1] == state.codes[1],
                     "state %u, %u has another's bit", state.codes[0], state.codes[1]);
        compare(self, state);
    }
    cr_expect(self->reading.lifted || self->collisions > 0, "%s never collided", self->name);
}

Test(packed_step, agrees_on_a_sample_in_sixteen_cells) { for_each_reading(16, check_samples); }
