/* What `auto` remembers of a refusal must save work, and never outlast its proof. */
#include "alloc/schedule.h"
#include "tests/alloc/schedules.h"
#include "tests/support/require.h"

#include <criterion/criterion.h>

enum { LENGTH = 10, TASKS = 1200, END = TASKS * LENGTH, FAR = TASKS, NEW = TASKS + 1 };

/* Full up to END, with windows that differ in length. */
static reslot *full_schedule(void)
{
    reslot *schedule = test_schedule("auto", LENGTH, 1);
    for (reslot_time slot = 0; slot < END; slot += LENGTH) {
        const reslot_time reach = slot % (2 * LENGTH) ? 40 : 50;
        const reslot_task task = {(reslot_id)(slot / LENGTH), reslot_max(slot - reach, 0),
                                  reslot_min(slot + reach, END), slot, 0};
        test_require(reslot_load(schedule, &task) == RESLOT_OK, "an invalid load");
    }
    return schedule;
}

static uint64_t steps_to_refuse(reslot *schedule, reslot_time start)
{
    uint64_t visits = 0;
    reslot_store_count_visits(reslot_store_of(schedule), &visits);
    cr_assert_eq(reslot_insert(schedule, NEW, start, start + 35, NULL), RESLOT_INFEASIBLE);
    reslot_store_count_visits(reslot_store_of(schedule), NULL);
    return visits;
}

Test(auto_refusals, one_proof_refuses_the_whole_tight_stretch)
{
    reslot *schedule = full_schedule();
    cr_assert_lt(TASKS, steps_to_refuse(schedule, 100));
    cr_assert_lt(steps_to_refuse(schedule, END - 100), 50);
    cr_assert_eq(reslot_insert(schedule, FAR, 3 * END, 4 * END, NULL), RESLOT_OK);
    cr_assert_eq(reslot_delete(schedule, FAR), RESLOT_OK);
    cr_assert_lt(steps_to_refuse(schedule, END / 2), 50);
    cr_assert_eq(reslot_preview(schedule, NEW, END - 100, END + LENGTH, NULL), RESLOT_OK);
    reslot_destroy(schedule);
}

Test(auto_refusals, end_with_any_task_of_the_proof)
{
    for (reslot_id gone = 0; gone < TASKS; gone += TASKS - 1) {
        reslot *schedule = full_schedule();
        steps_to_refuse(schedule, END / 2);
        reslot *snapshot = NULL;
        cr_assert_eq(reslot_snapshot(schedule, &snapshot), RESLOT_OK);
        cr_assert_eq(reslot_delete(schedule, gone), RESLOT_OK);
        steps_to_refuse(snapshot, END / 2);
        cr_assert_eq(reslot_preview(schedule, NEW, END / 2, END / 2 + 35, NULL), RESLOT_OK);
        reslot_destroy(snapshot);
        reslot_destroy(schedule);
    }
}

Test(auto_refusals, end_with_a_pin)
{
    reslot *schedule = full_schedule();
    cr_assert_eq(reslot_insert(schedule, FAR, END, 2 * END, NULL), RESLOT_OK);
    cr_assert_eq(reslot_pin(schedule, FAR), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, NEW, END, END + LENGTH, NULL), RESLOT_INFEASIBLE);
    cr_assert_eq(reslot_unpin(schedule, FAR), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, NEW, END, END + LENGTH, NULL), RESLOT_OK);
    reslot_destroy(schedule);
}
