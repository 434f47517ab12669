/* How few tasks `auto` moves. */
#include "fuzz/generate/churn.h"
#include "fuzz/properties/optimum.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

/* Plays the trace, which must be accepted whole, and clears it. */
static uint64_t moves_on(oracle_trace trace)
{
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    const play_outcome outcome = play_trace(played, &trace);
    cr_assert_eq(outcome.verdict.ruling, ORACLE_KEPT, "%s", outcome.verdict.detail);
    cr_assert_eq(outcome.totals.refused, 0);
    played->destroy(played);
    oracle_trace_clear(&trace);
    return outcome.totals.moves;
}

Test(auto_moves, come_near_the_fewest_on_small_states)
{
    dice source = test_dice();
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    for (uint32_t processors = 1; processors <= 3; processors++) {
        optimum_tally tally = {0};
        while (tally.states < 300 && tally.faults == 0) {
            oracle_trace state;
            const optimum_recipe recipe = {processors, 10, dice_one_in(&source, 3)};
            optimum_draw_state(&source, &recipe, &state);
            optimum_count(played, &state, &tally);
            oracle_trace_clear(&state);
        }
        cr_assert_eq(tally.faults, 0);
        cr_assert_leq(100 * tally.moves, 115 * tally.fewest);
    }
    played->destroy(played);
}

Test(auto_moves, push_one_task_and_displace_the_next)
{
    cr_assert_eq(moves_on(test_trace("length 10\n"
                                     "insert pushed 0 25 at 8\n"
                                     "insert displaced 15 60 at 20\n"
                                     "insert fixed 30 40 at 30\n"
                                     "insert new 3 13\n")),
                 2);
}

Test(auto_moves, change_a_processor_and_nothing_else)
{
    cr_assert_eq(moves_on(test_trace("processors 2\nlength 10\n"
                                     "insert early 0 10 at 0 on 0\n"
                                     "insert late 10 20 at 10 on 1\n"
                                     "insert new 5 15\n")),
                 1);
}

Test(auto_moves, send_two_wide_tasks_away_rather_than_push_a_thousand)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 10, 1);
    for (oracle_time slot = 0; slot < 20000; slot += 10) {
        oracle_trace_load(&trace, (oracle_id)slot, 0, 20020, (oracle_place){slot, 0});
    }
    oracle_trace_insert(&trace, 1, 10005, 10015);
    cr_assert_eq(moves_on(trace), 2);
}

Test(auto_moves, stay_low_under_churn)
{
    dice source = test_dice();
    const churn_recipe recipe = {CHURN_UNIFORM, 1, 16, 16, {3, 100}, 200, 400};
    oracle_trace trace;
    churn_trace(&source, &recipe, &trace);
    cr_assert_leq(moves_on(trace), 4 * recipe.steps); /* FA makes about 15 a step */
}
