/* The public header's contract, call by call. */
#include "fuzz/properties/library/fingerprint.h"
#include "tests/alloc/schedules.h"

#include <criterion/criterion.h>

static const reslot_time MOST = RESLOT_TIME_MAX;

Test(schedule, refuses_a_bad_configuration_and_sets_nothing)
{
    const reslot_memory incomplete = {0};
    const struct {
        reslot_config config;
        reslot_status status;
    } cases[] = {
        {{"no-such", 1, 1, NULL}, RESLOT_BAD_ARGUMENT},
        {{NULL, 0, 1, NULL}, RESLOT_BAD_ARGUMENT},
        {{NULL, INT64_MIN, 1, NULL}, RESLOT_BAD_ARGUMENT},
        {{NULL, 1, 1, &incomplete}, RESLOT_BAD_ARGUMENT},
        {{NULL, MOST + 1, 1, NULL}, RESLOT_OUT_OF_RANGE},
        {{NULL, 1, RESLOT_PROCESSORS_MAX + 1, NULL}, RESLOT_OUT_OF_RANGE},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        reslot *schedule = NULL;
        cr_assert_eq(reslot_create(&cases[index].config, &schedule), cases[index].status);
        cr_assert_null(schedule);
        reslot_destroy(schedule);
    }
}

Test(schedule, the_default_is_auto_on_one_processor)
{
    cr_assert_str_eq(reslot_allocator_at(0)->name, "auto");
    reslot *schedule = test_schedule(NULL, 10, 0);
    cr_assert_eq(reslot_insert(schedule, 1, 0, 30, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 5, 16, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 3, 5, 16, NULL), RESLOT_INFEASIBLE);
    reslot_destroy(schedule);
}

Test(schedule, tells_refusals_apart_and_changes_nothing)
{
    const struct {
        reslot_task task;
        reslot_status inserted, loaded;
    } cases[] = {
        {{1, 9, INT64_MIN, 0, 0}, RESLOT_DUPLICATE_ID, RESLOT_DUPLICATE_ID},
        {{3, -MOST - 1, 0, -9, 0}, RESLOT_OUT_OF_RANGE, RESLOT_OUT_OF_RANGE},
        {{3, INT64_MIN, INT64_MAX, 50, 0}, RESLOT_OUT_OF_RANGE, RESLOT_OUT_OF_RANGE},
        {{3, 50, 49, 50, 0}, RESLOT_BAD_ARGUMENT, RESLOT_BAD_ARGUMENT},
        {{3, 50, 51, 50, 0}, RESLOT_INFEASIBLE, RESLOT_INVALID_SLOT},
        {{3, 0, 3, 1, 0}, RESLOT_INFEASIBLE, RESLOT_INVALID_SLOT},
        {{3, 50, 54, 50, 0}, RESLOT_OUTSIDE_DOMAIN, RESLOT_OUTSIDE_DOMAIN},
        {{3, 50, 54, 49, 0}, RESLOT_OUTSIDE_DOMAIN, RESLOT_INVALID_SLOT},
        {{3, 50, 54, 53, 0}, RESLOT_OUTSIDE_DOMAIN, RESLOT_INVALID_SLOT},
        {{3, 50, 54, 50, 1}, RESLOT_OUTSIDE_DOMAIN, RESLOT_INVALID_SLOT},
        {{3, 50, 54, INT64_MAX, 0}, RESLOT_OUTSIDE_DOMAIN, RESLOT_OUT_OF_RANGE},
    };
    reslot *schedule = test_schedule("fa", 2, 1);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 1, 4, 1, 0}), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 0, 3, NULL), RESLOT_OK);
    cr_assert_eq(test_move_count(schedule), 1);
    const fingerprint before = fingerprint_of(schedule);
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        const reslot_task *task = &cases[index].task;
        reslot_task placed = {.id = 77};
        cr_assert_eq(reslot_insert(schedule, task->id, task->start, task->end, &placed),
                     cases[index].inserted, "case %zu", index);
        cr_assert_eq(reslot_load(schedule, task), cases[index].loaded, "case %zu", index);
        cr_assert_eq(reslot_delete(schedule, 3), RESLOT_UNKNOWN_ID);
        cr_assert_eq(reslot_find(schedule, 3, &placed), RESLOT_UNKNOWN_ID);
        cr_assert(placed.id == 77 && fingerprint_equal(fingerprint_of(schedule), before));
    }
    reslot_destroy(schedule);
}

Test(schedule, takes_any_id)
{
    const reslot_id ids[] = {0, UINT64_MAX, INT64_MAX, (reslot_id)INT64_MAX + 1, 1};
    reslot *schedule = test_schedule(NULL, 1, 1);
    for (size_t index = 0; index < G_N_ELEMENTS(ids); index++) {
        cr_assert_eq(reslot_insert(schedule, ids[index], 0, 9 + (reslot_time)index, NULL),
                     RESLOT_OK);
    }
    for (size_t index = 0; index < G_N_ELEMENTS(ids); index++) {
        reslot_task task;
        cr_assert_eq(reslot_find(schedule, ids[index], &task), RESLOT_OK);
        cr_assert(task.id == ids[index] && task.end == 9 + (reslot_time)index);
        cr_assert_eq(reslot_delete(schedule, ids[index]), RESLOT_OK);
    }
    cr_assert_eq(reslot_count(schedule), 0);
    reslot_destroy(schedule);
}

Test(schedule, walks_by_slot_then_processor_even_while_tasks_go)
{
    enum { PROCESSORS = 3, TASKS = 60 };
    reslot *schedule = test_schedule(NULL, 1, PROCESSORS);
    for (reslot_id step = 0; step < TASKS; step++) {
        const reslot_id id = step * 7 % TASKS;
        const reslot_task task = {id, -99, 99, (reslot_time)(id / PROCESSORS) - 9,
                                  (uint32_t)(id % PROCESSORS)};
        cr_assert_eq(reslot_load(schedule, &task), RESLOT_OK);
    }
    reslot_id expected = 0;
    reslot_task task;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        cr_assert_eq(task.id, expected++);
        if (task.id % 2 == 0) {
            cr_assert_eq(reslot_delete(schedule, task.id), RESLOT_OK);
        }
    }
    cr_assert_eq(expected, TASKS);
    reslot_destroy(schedule);
}

Test(schedule, moves_say_whence_and_whither_and_outlast_a_deletion)
{
    reslot *schedule = test_schedule("fa", 2, 1);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){8, 1, 4, 1, 0}), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 9, 0, 3, NULL), RESLOT_OK);
    size_t count;
    const reslot_move *moves = reslot_moves(schedule, &count);
    cr_assert_eq(reslot_delete(schedule, 8), RESLOT_OK);
    cr_assert(count == 1 && moves->id == 8 && moves->from_slot == 1 && moves->slot == 2);
    cr_assert_eq(test_move_count(schedule), 1);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){8, 5, 8, 5, 0}), RESLOT_OK);
    cr_assert_eq(test_move_count(schedule), 0);
    reslot_destroy(schedule);
}

Test(schedule, a_snapshot_keeps_the_budget_and_outlives_its_source)
{
    reslot *schedule = test_schedule("fa", 2, 1);
    cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 1, 4, 1, 0}), RESLOT_OK);
    cr_assert_eq(reslot_preview(schedule, 2, 0, 3, NULL), RESLOT_OK);
    reslot_set_budget(schedule, 0);
    reslot *copy;
    cr_assert_eq(reslot_snapshot(schedule, &copy), RESLOT_OK);
    reslot_destroy(schedule);
    cr_assert_eq(test_move_count(copy), 0);
    cr_assert_eq(reslot_insert(copy, 2, 0, 3, NULL), RESLOT_OVER_BUDGET);
    reslot_set_budget(copy, RESLOT_NO_BUDGET);
    cr_assert_eq(reslot_insert(copy, 2, 0, 3, NULL), RESLOT_OK);
    reslot_destroy(copy);
}

Test(schedule, the_one_window_length_is_free_again_once_empty)
{
    reslot *schedule = test_schedule("fa", 1, 1);
    cr_assert_eq(reslot_insert(schedule, 1, 0, 5, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 0, 6, NULL), RESLOT_OUTSIDE_DOMAIN);
    cr_assert_eq(reslot_delete(schedule, 1), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 0, 6, NULL), RESLOT_OK);
    reslot_destroy(schedule);
}

Test(schedule, each_status_has_words_of_its_own)
{
    for (int status = RESLOT_OK; status <= RESLOT_UNDECIDED + 1; status++) {
        for (int other = RESLOT_OK; other < status; other++) {
            cr_assert_str_neq(reslot_status_text((reslot_status)status),
                              reslot_status_text((reslot_status)other));
        }
    }
}
