/* The work of `auto` follows the congested segment. It is counted in tree steps, never timed. */
#include "alloc/schedule.h"
#include "tests/alloc/schedules.h"
#include "tests/support/require.h"

#include <criterion/criterion.h>

enum { LENGTH = 10, STRIDE = 15, FEW = 2000, MANY = 8 * FEW, NEW_ID = MANY * 8 };

/* Slots a half length apart on each processor, with `leeway` on either side. No gap is free. */
static reslot *crowd(uint32_t processors, reslot_time tasks, reslot_time leeway)
{
    reslot *schedule = NULL;
    const reslot_config config = {.length = LENGTH, .processors = processors};
    cr_assert_eq(reslot_create(&config, &schedule), RESLOT_OK);
    for (reslot_time index = 0; index < tasks; index++) {
        const reslot_time slot = index / processors * STRIDE + index % processors;
        const reslot_task task = {(reslot_id)index, slot - leeway, slot + LENGTH + leeway, slot,
                                  (uint32_t)(index % processors)};
        test_require(reslot_load(schedule, &task) == RESLOT_OK, "an invalid load");
    }
    return schedule;
}

static uint64_t steps_to_answer(reslot *schedule, reslot_time start, reslot_time end,
                                reslot_status expected)
{
    uint64_t visits = 0;
    reslot_store_count_visits(reslot_store_of(schedule), &visits);
    cr_assert_eq(reslot_preview(schedule, NEW_ID, start, end, NULL), expected);
    reslot_store_count_visits(reslot_store_of(schedule), NULL);
    return visits;
}

typedef uint64_t scenario(uint32_t processors, reslot_time tasks);

static void assert_local(scenario *steps_in, uint32_t processors)
{
    const uint64_t among_few = steps_in(processors, FEW);
    const uint64_t among_many = steps_in(processors, MANY);
    cr_assert(among_few > 0 && among_many < 2 * among_few, "%llu steps, then %llu",
              (unsigned long long)among_few, (unsigned long long)among_many);
}

static uint64_t huge_new_window(uint32_t processors, reslot_time tasks)
{
    reslot *schedule = crowd(processors, tasks, 6);
    const uint64_t steps = steps_to_answer(schedule, 0, tasks * STRIDE / processors, RESLOT_OK);
    reslot_destroy(schedule);
    return steps;
}

/* Among tasks that cannot move, the one in the way can go only to the far end of its window. */
static uint64_t huge_window_in_the_way(uint32_t processors, reslot_time tasks)
{
    reslot *schedule = crowd(processors, tasks, 0);
    reslot_task task;
    cr_assert_eq(reslot_find(schedule, 500, &task), RESLOT_OK);
    const reslot_time slot = task.slot;
    task.end = RESLOT_TIME_MAX;
    cr_assert_eq(reslot_delete(schedule, task.id), RESLOT_OK);
    cr_assert_eq(reslot_load(schedule, &task), RESLOT_OK);
    const uint64_t accepting = steps_to_answer(schedule, slot, slot + LENGTH, RESLOT_OK);
    const reslot_time beside = slot + STRIDE;
    const uint64_t refusing =
        steps_to_answer(schedule, beside + 5, beside + 5 + LENGTH, RESLOT_INFEASIBLE);
    reslot_destroy(schedule);
    return accepting + refusing;
}

Test(auto_locality, a_huge_new_window_is_not_read_through)
{
    assert_local(huge_new_window, 1);
    assert_local(huge_new_window, 5);
}

Test(auto_locality, a_huge_window_nearby_spreads_neither_a_repair_nor_a_refusal)
{
    assert_local(huge_window_in_the_way, 1);
    assert_local(huge_window_in_the_way, 3);
}

/* Every window starts at 0, and each task sits at the end of its own, but for one in the middle. */
static uint64_t chain_among_deadlines(uint32_t processors, reslot_time tasks)
{
    reslot *schedule = crowd(processors, 0, 0);
    const reslot_time end = tasks / processors * LENGTH;
    for (reslot_time index = 0; index < tasks / processors * processors; index++) {
        const reslot_time slot = index / processors * LENGTH;
        const reslot_task task = {(reslot_id)index, 0, (index == tasks / 3 ? end : slot) + LENGTH,
                                  slot, (uint32_t)(index % processors)};
        test_require(reslot_load(schedule, &task) == RESLOT_OK, "an invalid load");
    }
    const uint64_t steps = steps_to_answer(schedule, 0, end / 2, RESLOT_OK);
    cr_assert_eq(test_move_count(schedule), 1);
    reslot_destroy(schedule);
    return steps;
}

Test(auto_locality, the_one_task_that_can_leave_a_huge_window_is_found_at_once)
{
    assert_local(chain_among_deadlines, 1);
    assert_local(chain_among_deadlines, 40);
}

Test(auto_locality, many_processors_are_not_searched_one_by_one)
{
    cr_assert_lt(chain_among_deadlines(500, MANY), 2 * chain_among_deadlines(20, MANY));
}

/* The only idle time is two halves of a length, near one end of a window that holds everything. */
static uint64_t push_far_from_the_middle(uint32_t processors, reslot_time tasks)
{
    reslot *schedule = crowd(processors, 0, 0);
    const reslot_time end = (4 * tasks + 1) * LENGTH;
    for (reslot_time index = 0; index < 4 * tasks; index++) {
        const reslot_time slot = index * LENGTH + ((index > 50) + (index > 53)) * LENGTH / 2;
        const reslot_task task = {(reslot_id)index, 0, end, slot, 0};
        test_require(reslot_load(schedule, &task) == RESLOT_OK, "an invalid load");
    }
    const uint64_t steps = steps_to_answer(schedule, 0, end, RESLOT_OK);
    cr_assert_eq(test_move_count(schedule), 3);
    reslot_destroy(schedule);
    return steps;
}

Test(auto_locality, slivers_are_found_anywhere_in_a_huge_window)
{
    assert_local(push_far_from_the_middle, 1);
}

/* Every task is part of the proof, and yet none is looked at. */
static uint64_t refusal_of_equal_windows(uint32_t processors, reslot_time tasks)
{
    reslot *schedule = crowd(processors, 0, 0);
    for (reslot_time id = 0; id < tasks; id++) {
        test_require(reslot_insert(schedule, (reslot_id)id, 0, tasks * LENGTH, NULL) == RESLOT_OK,
                     "a free gap was missed");
    }
    const uint64_t steps = steps_to_answer(schedule, 0, tasks * LENGTH, RESLOT_INFEASIBLE);
    reslot_destroy(schedule);
    return steps;
}

Test(auto_locality, equal_windows_are_refused_in_logarithmic_time)
{
    assert_local(refusal_of_equal_windows, 1);
}
