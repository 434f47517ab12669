/* Random live traces: under the referee, and with previews, budgets and failures of memory. */
#include "alloc/internals.h"
#include "fuzz/properties/library/fingerprint.h"
#include "fuzz/properties/library/live_trace.h"
#include "fuzz/properties/library/memory_trial.h"
#include "oracle/live.h"
#include "tests/alloc/schedules.h"
#include "tests/support/require.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { OPERATIONS = 40 };

static oracle_trace draw(dice *source)
{
    oracle_trace trace;
    live_trace_draw(source, (uint32_t)dice_between(source, 1, 4), OPERATIONS, &trace);
    return trace;
}

static reslot_request request_of(const oracle_statement *statement)
{
    return (reslot_request){statement->verb == ORACLE_CLOSE    ? RESLOT_CLOSING
                            : statement->verb == ORACLE_UPDATE ? RESLOT_UPDATE
                                                               : RESLOT_INSERTION,
                            statement->id, statement->task.start, statement->task.end};
}

/* Would the request fit among these tasks alone, but for the one at `left_out`? */
static oracle_truth fits_among(const oracle_referee *referee, const oracle_statement *begin,
                               const oracle_statement *request, const GArray *ids, guint left_out)
{
    oracle_rules rules = oracle_rules_copy(oracle_referee_rules(referee));
    oracle_rules_follow(&rules, request);
    oracle_live_task tasks[OPERATIONS + 1] = {
        {.task = {request->task.start, request->task.end, begin->task.length}}};
    oracle_live_instance part = {tasks, request->verb != ORACLE_CLOSE, begin->processors, &rules};
    for (guint index = 0; index < ids->len; index++) {
        const oracle_entry *entry =
            oracle_referee_find(referee, g_array_index(ids, reslot_id, index));
        const bool fixed =
            entry->place.slot < rules.now || oracle_referee_is_pinned(referee, entry->id);
        if (index != left_out) {
            tasks[part.count++] = (oracle_live_task){entry->task, entry->place, fixed};
        }
    }
    const oracle_truth fits = oracle_live_fits(&part, NULL, NULL);
    oracle_rules_clear(&rules);
    return fits;
}

static void check_explanation(const player *game, const oracle_statement *begin,
                              const oracle_statement *refused)
{
    reslot_id ids[OPERATIONS];
    size_t count = 0;
    const reslot_request request = request_of(refused);
    test_require(reslot_explain(subject_schedule_of(game->subject), &request, ids, OPERATIONS,
                                &count) == RESLOT_INFEASIBLE,
                 "a refusal is not explained");
    if (refused->verb == ORACLE_UPDATE && count == 1 && ids[0] == refused->id) {
        return;
    }
    GArray *list = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *ids), ids, (guint)count);
    for (guint left_out = 0; left_out <= count; left_out++) {
        test_require(fits_among(game->referee, begin, refused, list, left_out) ==
                         (left_out < count ? ORACLE_YES : ORACLE_NO),
                     "the tasks in the way are not a minimal set");
    }
    g_array_unref(list);
}

Test(live_random, the_referee_finds_every_promise_kept_and_the_search_rarely_gives_up)
{
    dice source = test_dice();
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    player game;
    player_init(&game, played, NULL, ORACLE_WHOLE_TICKS, PLAY_CHECKED);
    size_t undecided = 0;
    for (int round = 0; round < 600; round++) {
        oracle_trace trace = draw(&source);
        for (const oracle_statement *next = trace.statements; next < trace.statements + trace.count;
             next++) {
            player_step(&game, next);
            test_require(game.outcome.verdict.ruling == ORACLE_KEPT, "round %d: %s", round,
                         game.outcome.verdict.detail);
            undecided += game.answered && game.reply.reason == ORACLE_REASON_UNDECIDED;
            if (round % 8 == 0 && game.answered && game.reply.reason == ORACLE_REASON_INFEASIBLE) {
                check_explanation(&game, trace.statements, next);
            }
        }
        oracle_trace_clear(&trace);
    }
    for (oracle_property property = ORACLE_KEEPS_CLOCK; property <= ORACLE_KEEPS_SLOT; property++) {
        cr_expect_lt(200, oracle_referee_tested(game.referee, property));
    }
    cr_expect_lt(100 * undecided, oracle_referee_tested(game.referee, ORACLE_KEEPS_PINS));
    player_clear(&game);
    played->destroy(played);
}

static reslot_status give_up(const reslot_store *store, reslot_plan *plan)
{
    (void)store;
    (void)plan;
    return RESLOT_UNDECIDED;
}

/* `auto` leaves the search so little that only an engine which gives up at once can test it. */
Test(live_random, the_bounded_search_alone_is_exact)
{
    dice source = test_dice();
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    played->promise.uses_gaps = false;
    reslot_engine idle = reslot_auto_engine;
    idle.plan = give_up;
    player game;
    player_init(&game, played, NULL, ORACLE_WHOLE_TICKS, PLAY_CHECKED);
    for (int round = 0; round < 400; round++) {
        oracle_trace trace = draw(&source);
        player_step(&game, trace.statements);
        reslot *schedule = subject_schedule_of(played);
        test_require(reslot_set_now(schedule, -RESLOT_TIME_MAX) == RESLOT_OK, "no rules");
        reslot_store_of(schedule)->engine = &idle;
        for (size_t index = 1; index < trace.count; index++) {
            player_step(&game, &trace.statements[index]);
            test_require(game.outcome.verdict.ruling == ORACLE_KEPT, "round %d: %s", round,
                         game.outcome.verdict.detail);
        }
        oracle_trace_clear(&trace);
    }
    cr_expect_lt(100, game.outcome.totals.moves);
    player_clear(&game);
    played->destroy(played);
}

/* Returns whether the budget was put to the test. */
static bool check_preview_and_budget(reslot *schedule, const oracle_statement *next)
{
    const oracle_task *task = &next->task;
    const uint64_t before = fingerprint_of(schedule).tasks;
    reslot_task foretold = {0};
    const reslot_status status =
        next->verb == ORACLE_CLOSE ? reslot_preview_close(schedule, task->start, task->end)
        : next->verb == ORACLE_UPDATE
            ? reslot_preview_update(schedule, next->id, task->start, task->end, &foretold)
            : reslot_preview(schedule, next->id, task->start, task->end, &foretold);
    const fingerprint previewed = fingerprint_of(schedule);
    const size_t moves = status == RESLOT_OK ? test_move_count(schedule) : 0;
    if (moves > 0) {
        reslot_set_budget(schedule, 0);
        test_require(fingerprint_perform(schedule, next) == RESLOT_OVER_BUDGET, "over budget");
        reslot_set_budget(schedule, RESLOT_NO_BUDGET);
    }
    test_require(fingerprint_of(schedule).tasks == before, "a preview or a refusal made a change");
    reslot_task placed;
    test_require(subject_perform(schedule, next, &placed) == status &&
                     fingerprint_of(schedule).moves == previewed.moves,
                 "the preview was wrong");
    test_require(status == RESLOT_OK
                     ? next->verb == ORACLE_CLOSE ||
                           (placed.slot == foretold.slot && placed.processor == foretold.processor)
                     : fingerprint_of(schedule).tasks == before,
                 "the place is not the one foretold, or a refusal made a change");
    return moves > 0;
}

Test(live_random, previews_and_budgets)
{
    dice source = test_dice();
    size_t limited[ORACLE_VERB_COUNT] = {0};
    for (int round = 0; round < 300; round++) {
        oracle_trace trace = draw(&source);
        reslot *schedule = test_schedule("auto", trace.length, trace.statements[0].processors);
        for (const oracle_statement *next = trace.statements + 1;
             next < trace.statements + trace.count; next++) {
            if (oracle_verb_has_moves(next->verb) && next->verb != ORACLE_LOAD) {
                limited[next->verb] += check_preview_and_budget(schedule, next);
            } else {
                fingerprint_perform(schedule, next);
            }
        }
        reslot_destroy(schedule);
        oracle_trace_clear(&trace);
    }
    cr_expect(limited[ORACLE_INSERT] > 0 && limited[ORACLE_UPDATE] > 0 &&
              limited[ORACLE_CLOSE] > 0);
}

Test(live_random, each_allocation_may_fail)
{
    dice source = test_dice();
    for (int round = 0; round < 40; round++) {
        oracle_trace trace = draw(&source);
        const memory_trial_outcome outcome =
            memory_trial(reslot_allocator_named("auto"), &trace, &source);
        cr_assert_null(outcome.fault, "round %d, statement %zu: %s", round, outcome.statement,
                       outcome.fault);
        cr_assert_lt(0, outcome.failures);
        oracle_trace_clear(&trace);
    }
}
