#include "alloc/fa/fa.h"
#include "alloc/schedule.h"
#include "fuzz/generate/churn.h"
#include "fuzz/generate/generate.h"
#include "fuzz/properties/library/fingerprint.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

Test(ordered, solves_states_loaded_out_of_order)
{
    dice source = test_dice();
    uint64_t moves = 0;
    for (int round = 0; round < 300; round++) {
        oracle_trace state;
        generate_insert_state(&source, 30, &state);
        moves += test_play_kept(reslot_allocator_named("ordered"), &state).moves;
        oracle_trace_clear(&state);
    }
    cr_assert_gt(moves, 0);
}

/* Tries every tick of the insertion range, and counts the tasks in the way. */
static size_t fewest_pushes(reslot *schedule, reslot_interval window)
{
    const reslot_store *store = reslot_store_of(schedule);
    const reslot_interval range = reslot_insertion_range(store, window);
    size_t fewest = SIZE_MAX;
    for (reslot_time slot = range.start; slot + store->length <= range.end; slot++) {
        size_t pushes = 0;
        reslot_time steps = -(reslot_time)reslot_window_rank(store, window);
        reslot_task task;
        for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
            steps += steps == 0;
            const reslot_time clear = slot + steps * store->length;
            pushes += steps++ < 0 ? task.slot > clear : task.slot < clear;
        }
        fewest = MIN(fewest, pushes);
    }
    return fewest;
}

Test(ordered, pushes_as_few_as_its_order_allows)
{
    dice source = test_dice();
    oracle_trace trace;
    churn_trace(&source, &(churn_recipe){CHURN_UNIFORM, 1, 6, 6, {1, 20}, 40, 100}, &trace);
    reslot *schedule = test_schedule("ordered", CHURN_LENGTH, 1);
    size_t most = 0;
    for (const oracle_statement *next = trace.statements + 1; next < trace.statements + trace.count;
         next++) {
        const bool inserts = next->verb == ORACLE_INSERT;
        const reslot_interval window = {next->task.start, next->task.end};
        const size_t expected = inserts ? fewest_pushes(schedule, window) : 0;
        cr_assert_eq(fingerprint_perform(schedule, next), RESLOT_OK);
        cr_assert(!inserts || test_move_count(schedule) == expected);
        most = MAX(most, expected);
    }
    cr_assert_gt(most, 3);
    reslot_destroy(schedule);
    oracle_trace_clear(&trace);
}
