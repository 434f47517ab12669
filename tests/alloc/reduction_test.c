#include "fuzz/generate/generate.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

Test(reduction, accepts_whatever_its_guarantee_covers)
{
    static const char *const names[] = {"fa", "ordered", "aligned"};
    dice source = test_dice();
    for (uint32_t round = 0; round < 42; round++) {
        const trace_recipe recipe = {reslot_allocator_named(names[round % 3]), 2 + round % 7, 40,
                                     true};
        oracle_trace trace;
        generate_trace(&source, &recipe, &trace);
        cr_assert_eq(test_play_kept(recipe.allocator, &trace).refused, 0);
        oracle_trace_clear(&trace);
    }
}

Test(reduction, does_not_call_infeasible_what_it_merely_cannot_take)
{
    reslot *schedule = test_schedule("fa", 6, 3);
    cr_assert_eq(reslot_insert(schedule, 1, 0, 6, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 0, 6, NULL), RESLOT_TOO_TIGHT);
    reslot_destroy(schedule);
}

Test(reduction, rounds_starts_down_on_both_sides_of_zero)
{
    /* Inside, five processors make tasks a third as long: they start at thirds of a tick. */
    for (reslot_time start = -3; start <= 3; start += 6) {
        reslot *schedule = test_schedule("ordered", 2, 5);
        for (reslot_id id = 0; id < 4; id++) {
            reslot_task placed;
            cr_assert_eq(reslot_insert(schedule, id, start, start + 4, &placed), RESLOT_OK);
            cr_assert_eq(placed.slot, start + 2 * (reslot_time)id / 3);
        }
        reslot_destroy(schedule);
    }
}

Test(reduction, loads_what_it_can_represent)
{
    reslot *schedule = test_schedule("fa", 6, 3);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 0, 30, 0, 2}), RESLOT_OK);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){2, 0, 30, 2, 2}), RESLOT_INVALID_SLOT);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){2, 0, 30, 2, 1}), RESLOT_OUTSIDE_DOMAIN);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){2, 0, 30, 3, 1}), RESLOT_OK);
    reslot_destroy(schedule);

    /* Inside, the cell that starts at 3 is the one that rounds down to 1. */
    schedule = test_schedule("aligned", 3, 3);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 0, 24, 2, 0}), RESLOT_OUTSIDE_DOMAIN);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 0, 24, 1, 0}), RESLOT_OK);
    reslot_destroy(schedule);
}

Test(reduction, refuses_only_times_that_its_scale_would_overflow)
{
    const reslot_time most = RESLOT_TIME_MAX / (RESLOT_PROCESSORS_MAX / 2);
    reslot *schedule = test_schedule("fa", 5, RESLOT_PROCESSORS_MAX);
    cr_assert_eq(reslot_insert(schedule, 1, most - 9, most, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, -most, 9 - most, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 3, most - 8, most + 1, NULL), RESLOT_OUT_OF_RANGE);
    cr_assert_eq(reslot_insert(schedule, 3, -most - 1, 8 - most, NULL), RESLOT_OUT_OF_RANGE);
    reslot_destroy(schedule);
}
