/* VA's rules one by one. tests/proofs/va_model_test.c holds it to a second implementation. */
#include "fuzz/generate/generate.h"
#include "fuzz/play/player.h"
#include "oracle/va_model.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

static reslot *create(const char *reading, reslot_time length)
{
    reslot *schedule = NULL;
    const reslot_config config = {.allocator = reading, .length = length};
    cr_assert_eq(reslot_create(&config, &schedule), RESLOT_OK);
    return schedule;
}

static reslot_time place(reslot *schedule, reslot_time start, reslot_time end)
{
    reslot_task placed;
    cr_assert_eq(reslot_insert(schedule, reslot_count(schedule), start, end, &placed), RESLOT_OK);
    return placed.slot;
}

static reslot_status load(reslot *schedule, reslot_time start, reslot_time end, reslot_time slot)
{
    return reslot_load(schedule, &(reslot_task){reslot_count(schedule), start, end, slot, 0});
}

static reslot_time slot_of(const reslot *schedule, reslot_id id)
{
    reslot_task task;
    cr_assert_eq(reslot_find(schedule, id, &task), RESLOT_OK);
    return task.slot;
}

Test(va, best_takes_the_emptier_half_then_the_higher_then_the_left)
{
    reslot *schedule = create("va", 1);
    cr_assert_eq(place(schedule, 0, 8), 0);
    cr_assert_eq(place(schedule, 0, 16), 8);
    cr_assert_eq(place(schedule, 0, 16), 12);
    cr_assert_eq(place(schedule, 0, 16), 4);
    reslot_destroy(schedule);
}

Test(va, aligns_windows_across_the_whole_time_range)
{
    reslot *schedule = create("va-climb", 1);
    const reslot_time half = INT64_C(1) << 61;
    cr_assert_eq(place(schedule, -RESLOT_TIME_MAX, RESLOT_TIME_MAX), -half);
    cr_assert_eq(place(schedule, 0, RESLOT_TIME_MAX), 0);
    cr_assert_eq(place(schedule, RESLOT_TIME_MAX - 3, RESLOT_TIME_MAX), RESLOT_TIME_MAX - 3);
    cr_assert_eq(place(schedule, -RESLOT_TIME_MAX, 3 - RESLOT_TIME_MAX), 1 - RESLOT_TIME_MAX);
    reslot_destroy(schedule);
}

Test(va, tells_its_refusals_apart)
{
    reslot *schedule = create("va", 10);
    cr_assert_eq(reslot_insert(schedule, 9, 0, 9, NULL), RESLOT_INFEASIBLE);
    cr_assert_eq(reslot_insert(schedule, 9, 5, 15, NULL), RESLOT_TOO_TIGHT, "no whole cell");
    cr_assert_eq(reslot_insert(schedule, 9, 10, 30, NULL), RESLOT_TOO_TIGHT, "aligns to one cell");
    cr_assert_eq(load(schedule, 0, 40, 5), RESLOT_OUTSIDE_DOMAIN, "off the grid");
    cr_assert_eq(load(schedule, 0, 50, 40), RESLOT_OUTSIDE_DOMAIN, "past the aligned part");
    place(schedule, 0, 40);
    place(schedule, 0, 40);
    cr_assert_eq(reslot_insert(schedule, 9, 20, 40, NULL), RESLOT_TOO_TIGHT, "a block above");
    cr_assert_eq(reslot_count(schedule), 2);
    reslot_destroy(schedule);
}

Test(va, refuses_everything_while_loads_crowd_some_other_block)
{
    reslot *schedule = create("va", 1);
    cr_assert_eq(load(schedule, -2, 0, -2), RESLOT_OK);
    cr_assert_eq(load(schedule, -2, 0, -1), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 9, 1024, 2048, NULL), RESLOT_TOO_TIGHT);
    cr_assert_eq(reslot_delete(schedule, 0), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 9, 1024, 2048, NULL), RESLOT_OK);
    reslot_destroy(schedule);
}

/* Task 0 has the window [0, 16] and sits in cell 0. Does an insertion drive it out? */
static bool evicts(const char *reading, reslot_time start, reslot_time end)
{
    reslot *schedule = create(reading, 1);
    place(schedule, 0, 16);
    place(schedule, start, end);
    const bool moved = slot_of(schedule, 0) != 0;
    reslot_destroy(schedule);
    return moved;
}

Test(va, the_readings_differ_in_where_imbalance_starts)
{
    cr_assert(!evicts("va", 0, 2) && !evicts("va", 0, 4) && !evicts("va", 2, 4));
    cr_assert(evicts("va-parent", 0, 2) && !evicts("va-parent", 0, 4));
    cr_assert(evicts("va-window", 0, 4) && !evicts("va-window", 2, 4));
    cr_assert(evicts("va-climb", 0, 2) && evicts("va-climb", 0, 4) && evicts("va-climb", 2, 4));
}

/* Cells 0 to 6 are taken. The two tasks in [4, 6] have the window [0, 8], and the rest [0, 16]. */
static reslot *one_cell_left(const char *reading)
{
    reslot *schedule = create(reading, 1);
    for (reslot_time cell = 0; cell < 7; cell++) {
        cr_assert_eq(load(schedule, 0, cell / 2 == 2 ? 8 : 16, cell), RESLOT_OK);
    }
    return schedule;
}

Test(va, a_collision_changes_nothing_and_lifting_avoids_this_one)
{
    reslot *printed = one_cell_left("va"), *lifted = one_cell_left("va-lifted");
    cr_assert_eq(reslot_insert(printed, 7, 4, 6, NULL), RESLOT_COLLISION);
    cr_assert_eq(reslot_count(printed), 7);
    for (reslot_id id = 0; id < 7; id++) {
        cr_assert_eq(slot_of(printed, id), (reslot_time)id);
    }
    cr_assert_eq(place(lifted, 4, 6), 4);
    cr_assert_eq(slot_of(lifted, 4), 7);
    reslot_destroy(printed);
    reslot_destroy(lifted);
}

Test(va, every_reading_satisfies_the_referee_on_random_traces)
{
    dice source = test_dice();
    uint64_t moves = 0;
    for (size_t round = 0; round < 160; round++) {
        const reslot_allocator *row = reslot_allocator_named(oracle_va_model_at(round % 8)->name);
        oracle_trace trace;
        generate_trace(&source, &(trace_recipe){row, round % 5 == 0 ? 3 : 1, 60, false}, &trace);
        subject *played = subject_new_builtin(row, NULL);
        const play_outcome outcome = play_trace(played, &trace);
        cr_assert_eq(outcome.verdict.ruling, ORACLE_KEPT, "%s: %s", row->name,
                     outcome.verdict.detail);
        moves += outcome.totals.moves;
        played->destroy(played);
        oracle_trace_clear(&trace);
    }
    cr_assert_gt(moves, 0);
}
