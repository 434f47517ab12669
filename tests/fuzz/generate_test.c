#include "alloc/internals.h"
#include "fuzz/generate/generate.h"
#include "fuzz/play/player.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

static play_outcome play_on(const reslot_allocator *allocator, const oracle_trace *trace)
{
    subject *tested = subject_new_builtin(allocator, NULL);
    const play_outcome outcome = play_trace(tested, trace);
    tested->destroy(tested);
    return outcome;
}

Test(generate, nothing_within_the_promise_is_refused)
{
    dice source = test_dice();
    for (size_t row = 0; reslot_allocator_at(row) != NULL; row++) {
        const reslot_allocator *allocator = reslot_allocator_at(row);
        for (uint32_t round = 0; round < 12; round++) {
            /* VA needs more operations than these to go wrong. */
            const size_t operations = allocator->conjectured ? 12 : 50;
            oracle_trace trace;
            generate_trace(&source, &(trace_recipe){allocator, 1 + round % 4, operations, true},
                           &trace);
            const play_outcome outcome = play_on(allocator, &trace);
            cr_assert_eq(outcome.verdict.ruling, ORACLE_KEPT, "%s", outcome.verdict.detail);
            cr_assert_eq(outcome.totals.refused, 0, "%s", allocator->name);
            cr_assert_eq(outcome.totals.accepted + outcome.totals.deleted, trace.count - 1);
            oracle_trace_clear(&trace);
        }
    }
}

Test(generate, free_traces_reach_refusals_and_moves)
{
    dice source = test_dice();
    const reslot_allocator *allocator = reslot_allocator_named("fa");
    uint64_t refused = 0;
    uint64_t moves = 0;
    for (int round = 0; round < 20; round++) {
        oracle_trace trace;
        generate_trace(&source, &(trace_recipe){allocator, 1, 60, false}, &trace);
        const play_totals totals = play_on(allocator, &trace).totals;
        refused += totals.refused;
        moves += totals.moves;
        oracle_trace_clear(&trace);
    }
    cr_assert(refused > 0 && moves > 0);
}

/* Loads the state, which must be valid, and reports how FA would insert its last task. */
static reslot_fa_report try_state(const oracle_trace *state)
{
    reslot *schedule = NULL;
    cr_assert_eq(reslot_create(&(reslot_config){"fa", state->length, 1, NULL}, &schedule),
                 RESLOT_OK);
    reslot_plan plan = reslot_plan_on(reslot_store_of(schedule)->heap);
    for (size_t index = 1; index < state->count; index++) {
        const oracle_statement *next = &state->statements[index];
        plan.task = (reslot_task){next->id, next->task.start, next->task.end, next->place.slot, 0};
        cr_assert_eq(next->verb, index + 1 < state->count ? ORACLE_LOAD : ORACLE_INSERT);
        cr_assert(next->verb == ORACLE_INSERT || reslot_load(schedule, &plan.task) == RESLOT_OK);
    }
    reslot_fa_report report;
    reslot_fa_plan(reslot_store_of(schedule), &plan, &report);
    reslot_array_clear(&plan.moves);
    reslot_destroy(schedule);
    return report;
}

Test(generate, insert_states_are_valid_and_reach_deep_into_fa)
{
    dice source = test_dice();
    reslot_fa_report deepest = {0};
    for (int round = 0; round < 600; round++) {
        oracle_trace state;
        generate_insert_state(&source, 200, &state);
        cr_assert(3 <= state.count && state.count <= 202);
        const reslot_fa_report report = try_state(&state);
        deepest.block = MAX(deepest.block, report.block);
        deepest.cascade = MAX(deepest.cascade, report.cascade);
        oracle_trace_clear(&state);
    }
    cr_assert_geq(deepest.block, 32);
    cr_assert_geq(deepest.cascade, 8);
}

Test(generate, a_small_limit_on_loads_is_kept)
{
    dice source = test_dice();
    for (int round = 0; round < 300; round++) {
        oracle_trace state;
        generate_insert_state(&source, 24, &state);
        cr_assert_leq(state.count, 24 + 2);
        oracle_trace_clear(&state);
    }
}

Test(generate, spent_dice_still_give_a_state)
{
    dice source = dice_from_bytes(NULL, 0);
    oracle_trace state;
    generate_insert_state(&source, 1, &state);
    cr_assert_eq(state.count, 3);
    try_state(&state);
    oracle_trace_clear(&state);
}
