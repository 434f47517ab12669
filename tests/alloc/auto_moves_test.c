/* How few tasks `auto` moves. */
#include "fuzz/generate/churn.h"
#include "fuzz/properties/optimum.h"
#include "proofs/constructions/construction.h"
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
        cr_assert_leq(100 * tally.moves, 101 * tally.fewest);
    }
    played->destroy(played);
}

/* Adds the moves on a trace, and the oracle's fewest, to the tally. Clears the trace. */
static void tally_moves(oracle_trace *trace, oracle_move_tally *tally)
{
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    player game;
    player_init(&game, played, NULL, trace->scale, PLAY_CHECKED);
    oracle_referee_tally_moves(game.referee, tally);
    game.audits_every_step = false;
    bool kept = true;
    for (size_t index = 0; kept && index < trace->count; index++) {
        kept = player_step(&game, &trace->statements[index]);
    }
    cr_assert(kept && player_finish(&game), "%s", game.outcome.verdict.detail);
    player_clear(&game);
    played->destroy(played);
    oracle_trace_clear(trace);
}

static void assert_near_the_fewest(const oracle_move_tally *tally)
{
    cr_assert_lt(50, tally->at_most);
    cr_assert_leq(100 * tally->moves, 105 * tally->at_most);
    cr_assert_leq(tally->worst_moves, 2 * tally->worst_fewest + 2);
}

Test(auto_moves, come_near_the_fewest_in_full_schedules)
{
    static const char *const names[] = {"equal", "mixed", "log", "log", "wide", "deadline"};
    dice source = test_dice();
    oracle_move_tally tally = {0};
    for (size_t round = 0; round < 2 * G_N_ELEMENTS(names); round++) {
        const construction_parameters given = {.size = 120,
                                               .load = 100,
                                               .processors = 1 + round % 4,
                                               .seed = dice_below(&source, 1000000)};
        oracle_trace trace;
        oracle_error error;
        cr_assert(construction_build(construction_named(names[round / 2]), &given, &trace, &error));
        tally_moves(&trace, &tally);
    }
    assert_near_the_fewest(&tally);
}

/* Fills a day that has two breaks, as the clock runs. Some tasks are pinned. */
static void draw_live_day(dice *source, uint32_t processors, oracle_trace *trace)
{
    enum { TASKS = 40, TICKS = 30, DAY = TASKS * TICKS };
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "processors %u\nlength 23\nbuffer 5\ngrid 3\nclose 400 450\nclose 807 820\n",
                    processors);
    for (uint32_t id = 0; id < TASKS * processors; id++) {
        const int now = (int)(id / processors * 4);
        const int start = (int)dice_between(source, now, DAY - TICKS);
        const int end = start + (int)dice_between(source, TICKS, dice_one_in(source, 2) ? 90 : 400);
        g_string_append_printf(text, "now %d\ninsert t%u %d %d\n", now, id, start, MIN(end, DAY));
        if (dice_one_in(source, 12)) {
            g_string_append_printf(text, "pin t%u\n", id);
        }
    }
    *trace = test_trace(text->str);
    g_string_free(text, TRUE);
}

Test(auto_moves, come_near_the_fewest_in_live_schedules)
{
    dice source = test_dice();
    oracle_move_tally tally = {0};
    for (uint32_t round = 0; round < 6; round++) {
        oracle_trace trace;
        draw_live_day(&source, 1 + round % 3, &trace);
        tally_moves(&trace, &tally);
    }
    assert_near_the_fewest(&tally);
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
