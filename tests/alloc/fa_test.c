#include "alloc/fa/fa.h"
#include "alloc/schedule.h"
#include "fuzz/generate/generate.h"
#include "fuzz/properties/library/fingerprint.h"
#include "proofs/constructions/construction.h"
#include "tests/alloc/fa_model.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <glob.h>

static const oracle_statement *insertion_of(const oracle_trace *state)
{
    return &state->statements[state->count - 1];
}

/* Has the library and the model solve an insert state, and holds them to the same answer. */
static reslot_fa_report expect_as_printed(const oracle_trace *state)
{
    reslot *schedule = test_schedule_before_insertion("fa", state);
    const reslot_store *store = reslot_store_of(schedule);
    const oracle_statement *insertion = insertion_of(state);
    reslot_plan plan = reslot_plan_on(store->heap);
    plan.task = (reslot_task){insertion->id, insertion->task.start, insertion->task.end, 0, 0};
    reslot_fa_report report;
    reslot_fa_plan(store, &plan, &report);
    reslot_array_clear(&plan.moves);

    fa_model model = fa_model_of(state);
    bool same =
        report.block == (size_t)fa_model_insert(&model) &&
        fingerprint_perform(schedule, insertion) == (report.block ? RESLOT_OK : RESLOT_INFEASIBLE);
    for (int rank = 0; same && report.block && rank < model.count; rank++) {
        reslot_task task;
        same = reslot_find(schedule, model.ids[rank], &task) == RESLOT_OK &&
               task.slot == model.slots[rank];
    }
    if (!same) {
        cr_assert_fail("not as printed on\n%s", test_trace_text(state));
    }
    reslot_destroy(schedule);
    return report;
}

Test(fa, does_exactly_what_the_printed_algorithm_does)
{
    dice source = test_dice();
    reslot_fa_report most = {0};
    for (int round = 0; round < 1500; round++) {
        oracle_trace state;
        generate_insert_state(&source, round % 4 ? 24 : 100, &state);
        const reslot_fa_report report = expect_as_printed(&state);
        most.block = MAX(most.block, report.block);
        most.cascade = MAX(most.cascade, report.cascade);
        oracle_trace_clear(&state);
    }
    cr_assert(most.block >= 16 && most.cascade >= 8, "m %zu, cascade %zu", most.block,
              most.cascade);
}

Test(fa, counts_its_jumps_exactly)
{
    for (size_t block = 1; block <= 256; block += block < 64 ? 1 : block) {
        cr_assert_eq(reslot_large_window_jumps(block), (size_t)fa_model_jumps(28 * block, block));
        cr_assert_eq(reslot_push_jumps(block), (size_t)fa_model_jumps(7 * block * block, block));
    }
}

Test(fa, solves_the_states_that_misreadings_fail_on)
{
    glob_t found;
    cr_assert_eq(glob("corpus/regressions/fa-*.trace", 0, NULL, &found), 0);
    for (size_t index = 0; index < found.gl_pathc; index++) {
        oracle_trace state = test_trace_in(found.gl_pathv[index]);
        cr_assert_eq(test_play_kept(reslot_allocator_named("fa"), &state).refused, 0);
        cr_assert_gt(expect_as_printed(&state).block, 0);
        oracle_trace_clear(&state);
    }
    globfree(&found);
}

/* Doubling m would hide a missing attempt, so this calls SmallWindow itself. */
static void expect_success_after_failure_at(const char *path, reslot_time failing_slot)
{
    oracle_trace state = test_trace_in(path);
    reslot *schedule = test_schedule_before_insertion("fa", &state);
    const reslot_store *store = reslot_store_of(schedule);
    const oracle_statement *last = insertion_of(&state);
    const reslot_interval window = {last->task.start, last->task.end};
    reslot_insert_state insertion;
    reslot_insert_state_init(&insertion, store, last->id, window);
    cr_assert_not(reslot_push(&insertion, 1, failing_slot));
    reslot_insert_state_restore(&insertion);
    cr_assert(reslot_small_window(&insertion, 1, reslot_insertion_range(store, window)));
    reslot_insert_state_clear(&insertion);
    reslot_destroy(schedule);
    oracle_trace_clear(&state);
}

Test(fa, small_window_needs_both_its_attempts)
{
    expect_success_after_failure_at("corpus/regressions/fa-needs-attempt-b.trace", 11);
    expect_success_after_failure_at("corpus/regressions/fa-needs-attempt-a.trace", 12);
}

Test(fa, costs_between_the_two_bounds_on_the_lower_bound_states)
{
    static const uint64_t costs[] = {2, 8, 22, 55, 131, 305};
    for (size_t index = 0; index < G_N_ELEMENTS(costs); index++) {
        const uint64_t inverse = UINT64_C(2) << index;
        oracle_trace state;
        oracle_error error;
        cr_assert(construction_build(&construction_lower_bound,
                                     &(construction_parameters){.eps = {1, inverse}}, &state,
                                     &error));
        /* The referee holds FA to the upper bound. */
        const uint64_t moves = test_play_kept(reslot_allocator_named("fa"), &state).moves;
        cr_assert_geq(moves, (uint64_t)fa_model_jumps(2 * inverse, inverse) - 1);
        cr_assert_eq(moves, costs[index]);
        oracle_trace_clear(&state);
    }
}

/* Tree steps for a costly insertion, a refusal and a deletion, amid this many other tasks. */
static uint64_t steps_amid(reslot_id bystanders)
{
    enum { LENGTH = 8, SPAN = 9 * LENGTH };
    oracle_trace state;
    oracle_error error;
    cr_assert(construction_build(&construction_lower_bound,
                                 &(construction_parameters){.eps = {1, LENGTH}}, &state, &error));
    reslot *schedule = test_schedule_before_insertion("fa", &state);
    for (reslot_id id = state.count; id < state.count + bystanders; id++) {
        const reslot_time start = (reslot_time)id * SPAN * (id % 2 ? 1 : -1);
        reslot_load(schedule, &(reslot_task){id, start, start + SPAN, start, 0});
    }
    cr_assert_gt(reslot_count(schedule), bystanders);
    uint64_t steps = 0;
    reslot_store_count_visits(reslot_store_of(schedule), &steps);
    cr_assert_eq(fingerprint_perform(schedule, insertion_of(&state)), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, UINT64_MAX, 0, SPAN, NULL), RESLOT_INFEASIBLE);
    cr_assert_eq(reslot_delete(schedule, 0), RESLOT_OK);
    reslot_store_count_visits(reslot_store_of(schedule), NULL);
    reslot_destroy(schedule);
    oracle_trace_clear(&state);
    return steps;
}

Test(fa, takes_time_logarithmic_in_the_number_of_tasks)
{
    cr_assert_lt(steps_amid(20000), 3 * steps_amid(200));
}
