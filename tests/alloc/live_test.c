/* The library's calls for live schedules, one case at a time. */
#include "alloc/internals.h"
#include "fuzz/properties/library/memory_tracker.h"
#include "tests/alloc/schedules.h"
#include "tests/support/require.h"

#include <criterion/criterion.h>

enum { A = 1, B, C };

static reslot_task found(const reslot *schedule, reslot_id id)
{
    reslot_task task = {0};
    cr_assert_eq(reslot_find(schedule, id, &task), RESLOT_OK);
    return task;
}

Test(live, pins_hold_the_processor_too)
{
    reslot *schedule = test_schedule("auto", 10, 2);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){A, 0, 10, 0, 0}), RESLOT_OK);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){B, 10, 20, 10, 1}), RESLOT_OK);
    cr_assert(reslot_pin(schedule, A) == RESLOT_OK && reslot_pin(schedule, B) == RESLOT_OK);
    cr_expect_eq(reslot_insert(schedule, C, 5, 15, NULL), RESLOT_INFEASIBLE);
    reslot_id ids[1];
    size_t count = 0;
    cr_expect_eq(
        reslot_explain(schedule, &(reslot_request){RESLOT_INSERTION, C, 5, 15}, ids, 1, &count),
        RESLOT_INFEASIBLE);
    cr_expect(count == 2 && ids[0] == A);
    cr_assert_eq(reslot_unpin(schedule, B), RESLOT_OK);
    cr_expect_eq(reslot_insert(schedule, C, 5, 15, NULL), RESLOT_OK);
    cr_expect(found(schedule, A).processor == 0 && found(schedule, B).processor == 0);
    cr_expect(reslot_is_pinned(schedule, A) && !reslot_is_pinned(schedule, B));
    cr_assert_eq(reslot_delete(schedule, A), RESLOT_OK);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){A, 0, 10, 0, 0}), RESLOT_OK);
    cr_expect_not(reslot_is_pinned(schedule, A));
    reslot_destroy(schedule);
}

Test(live, the_caller_never_sees_the_buffer_in_a_window)
{
    reslot *schedule = test_schedule("auto", 20, 1);
    cr_assert(reslot_set_buffer(schedule, 5) == RESLOT_OK &&
              reslot_set_grid(schedule, 15) == RESLOT_OK);
    reslot_task task;
    cr_assert_eq(reslot_insert(schedule, A, 1, 35, &task), RESLOT_OK);
    cr_expect(task.slot == 15 && task.end == 35 && found(schedule, A).end == 35);
    cr_expect(reslot_first_after(schedule, 34, &task) && task.end == 35);
    cr_expect_not(reslot_first_after(schedule, 35, &task));
    cr_expect(reslot_first_after(schedule, INT64_MIN, &task));
    cr_expect_not(reslot_first_after(schedule, INT64_MAX, &task));
    cr_expect_eq(reslot_insert(schedule, B, 0, RESLOT_TIME_MAX - 9, NULL), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_insert(schedule, B, 0, RESLOT_TIME_MAX - 10, NULL), RESLOT_OK);
    reslot_destroy(schedule);
}

Test(live, bad_arguments)
{
    reslot *schedule = test_schedule("auto", 10, 1);
    cr_expect_eq(reslot_set_grid(schedule, 0), RESLOT_BAD_ARGUMENT);
    cr_expect_eq(reslot_set_buffer(schedule, -1), RESLOT_BAD_ARGUMENT);
    cr_expect_eq(reslot_set_buffer(schedule, INT64_MAX), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_set_now(schedule, INT64_MIN), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_close(schedule, 0, INT64_MAX), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_close(schedule, 5, 4), RESLOT_BAD_ARGUMENT);
    cr_expect_eq(reslot_update(schedule, A, 0, 10, NULL), RESLOT_UNKNOWN_ID);
    cr_expect_eq(reslot_pin(schedule, A), RESLOT_UNKNOWN_ID);
    cr_assert_eq(reslot_insert(schedule, A, 0, 10, NULL), RESLOT_OK);
    cr_expect_eq(reslot_update(schedule, A, 10, 0, NULL), RESLOT_BAD_ARGUMENT);
    cr_expect_eq(reslot_set_grid(schedule, 5), RESLOT_BAD_ARGUMENT);
    cr_expect_null(reslot_store_of(schedule)->rules);
    cr_assert_eq(reslot_set_now(schedule, 5), RESLOT_OK);
    cr_expect_eq(reslot_set_now(schedule, 4), RESLOT_BAD_ARGUMENT);
    reslot_destroy(schedule);
}

Test(live, other_allocators_decline_but_can_be_asked_why)
{
    const reslot_allocator *allocator = NULL;
    for (size_t row = 1; (allocator = reslot_allocator_at(row)) != NULL; row++) {
        reslot *schedule = test_schedule(allocator->name, 1, 1);
        cr_expect_not(reslot_allocator_is_live(allocator));
        cr_expect_eq(reslot_set_grid(schedule, 2), RESLOT_OUTSIDE_DOMAIN);
        cr_expect_eq(reslot_set_now(schedule, 0), RESLOT_OUTSIDE_DOMAIN);
        cr_assert_eq(reslot_insert(schedule, A, 0, 16, NULL), RESLOT_OK);
        cr_expect_eq(reslot_pin(schedule, A), RESLOT_OUTSIDE_DOMAIN);
        cr_expect_eq(reslot_update(schedule, A, 0, 16, NULL), RESLOT_OUTSIDE_DOMAIN);
        cr_expect_eq(reslot_close(schedule, 20, 30), RESLOT_OUTSIDE_DOMAIN);
        size_t count = 0;
        cr_expect_eq(
            reslot_explain(schedule, &(reslot_request){RESLOT_CLOSING, 0, 0, 16}, NULL, 0, &count),
            RESLOT_INFEASIBLE);
        cr_expect_eq(count, 1);
        cr_expect_eq(
            reslot_explain(schedule, &(reslot_request){RESLOT_INSERTION, B, 0, 3}, NULL, 0, &count),
            RESLOT_OK);
        reslot_destroy(schedule);
    }
}

Test(live, a_task_is_dropped_once_its_buffer_has_passed)
{
    reslot *schedule = test_schedule("auto", 10, 1);
    size_t dropped = 9;
    cr_assert_eq(reslot_set_buffer(schedule, 5), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, A, 0, 10, NULL), RESLOT_OK);
    cr_assert_eq(reslot_set_now(schedule, 14), RESLOT_OK);
    cr_expect(reslot_drop_ended(schedule, &dropped) == RESLOT_OK && dropped == 0);
    cr_assert_eq(reslot_set_now(schedule, 15), RESLOT_OK);
    cr_expect(reslot_drop_ended(schedule, &dropped) == RESLOT_OK && dropped == 1);
    reslot_destroy(schedule);
}

Test(live, a_service_runs_for_good_in_bounded_memory)
{
    memory_tracker accounts = {0};
    const reslot_memory memory = memory_tracker_memory(&accounts);
    reslot *schedule = NULL;
    cr_assert_eq(reslot_create(&(reslot_config){NULL, 10, 2, &memory}, &schedule), RESLOT_OK);
    size_t most[2] = {0};
    for (reslot_id id = 0; id < 4000; id++) {
        const reslot_time now = 10 * (reslot_time)id;
        const bool ok =
            reslot_set_now(schedule, now) == RESLOT_OK &&
            reslot_drop_ended(schedule, NULL) == RESLOT_OK &&
            (id % 10 != 0 || reslot_close(schedule, now + 500, now + 515) == RESLOT_OK) &&
            reslot_insert(schedule, id, now + 100, now + 200, NULL) == RESLOT_OK &&
            reslot_pin(schedule, id) == RESLOT_OK;
        test_require(ok, "at %d", (int)id);
        most[id >= 400] = MAX(most[id >= 400], accounts.bytes);
    }
    cr_expect_lt(most[1], most[0] + most[0] / 2);
    reslot_destroy(schedule);
    cr_expect(memory_tracker_balances(&accounts));
}

Test(live, values_beyond_the_limits_change_nothing)
{
    const reslot_time most = RESLOT_TIME_MAX;
    reslot *schedule = test_schedule("auto", 10, 1);
    size_t dropped = 1;
    cr_expect(reslot_drop_ended(schedule, &dropped) == RESLOT_OK && dropped == 0);
    cr_expect_eq(reslot_set_grid(schedule, most + 1), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_close(schedule, -most - 1, 0), RESLOT_OUT_OF_RANGE);
    cr_expect_eq(reslot_close(schedule, 0, most + 1), RESLOT_OUT_OF_RANGE);
    cr_assert_eq(reslot_set_grid(schedule, 2), RESLOT_OK);
    cr_expect_eq(reslot_set_buffer(schedule, most - 10), RESLOT_OUT_OF_RANGE, "once on the grid");
    cr_assert_eq(reslot_close(schedule, 0, 5), RESLOT_OK);
    cr_expect_eq(reslot_set_grid(schedule, 3), RESLOT_BAD_ARGUMENT);
    reslot_task task;
    cr_expect(reslot_insert(schedule, A, 0, 17, &task) == RESLOT_OK && task.slot == 6);
    reslot_destroy(schedule);
}

Test(live, a_refusal_is_explained_for_allocators_that_are_not_exact)
{
    const char *const names[] = {"fa", "aligned", "va", "reserve"};
    for (size_t index = 0; index < G_N_ELEMENTS(names); index++) {
        reslot *schedule = test_schedule(names[index], 1, 1);
        cr_assert_eq(reslot_insert(schedule, A, 0, 16, NULL), RESLOT_OK);
        size_t count = 1;
        const reslot_request closing = {RESLOT_CLOSING, 0, 0, 16};
        cr_expect_eq(reslot_explain(schedule, &closing, NULL, 0, &count), RESLOT_INFEASIBLE, "%s",
                     names[index]);
        cr_expect_eq(count, 1);
        reslot_destroy(schedule);
    }
}
