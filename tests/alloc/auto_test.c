/* `auto` under the referee, on schedules too long for its first segment. */
#include "fuzz/play/player.h"
#include "proofs/constructions/construction.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static play_totals play_and_clear(oracle_trace *trace)
{
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    const play_outcome outcome = play_trace(played, trace);
    cr_assert_eq(outcome.verdict.ruling, ORACLE_KEPT, "%s", outcome.verdict.detail);
    played->destroy(played);
    oracle_trace_clear(trace);
    return outcome.totals;
}

/* Offers more tasks than fit in `lengths` task lengths from `origin`, and deletes a few. */
static void overfill(dice *source, oracle_time length, oracle_time origin, int64_t lengths,
                     oracle_trace *trace)
{
    const bool many = lengths < 30 && dice_one_in(source, 6);
    const uint32_t processors = (uint32_t)dice_between(source, many ? 14 : 1, many ? 20 : 4);
    const oracle_time widest = length * dice_between(source, 2, MIN(lengths, 12));
    const bool equal = dice_one_in(source, 4);
    oracle_trace_init(trace, length, processors);
    for (oracle_id id = 0; id < (oracle_id)lengths * processors * 5 / 4 + 4; id++) {
        const oracle_time most = dice_one_in(source, 20) ? length * lengths : widest;
        const oracle_time window = equal ? widest : dice_between(source, length, most);
        const oracle_time start = origin + dice_between(source, 0, length * lengths - window);
        oracle_trace_insert(trace, id, start, start + window);
        if (dice_one_in(source, 8)) {
            oracle_trace_delete(trace, dice_below(source, id + 1));
        }
    }
}

Test(auto, accepts_exactly_the_feasible_in_crowded_schedules)
{
    dice source = test_dice();
    uint64_t refused = 0;
    uint64_t most_moves = 0;
    for (int round = 0; round < 16; round++) {
        oracle_trace trace;
        overfill(&source, dice_between(&source, 1, 30), -500, dice_between(&source, 20, 120),
                 &trace);
        const play_totals totals = play_and_clear(&trace);
        refused += totals.refused;
        most_moves = MAX(most_moves, totals.max_moves);
    }
    cr_assert(refused > 100 && most_moves > 10);
}

Test(auto, works_over_the_whole_time_range)
{
    dice source = test_dice();
    uint64_t moves = 0;
    for (int round = 0; round < 90; round++) {
        const int64_t lengths = dice_between(&source, 2, round % 10 ? 8 : 80);
        const oracle_time length = round % 3 ? 2 * RESLOT_TIME_MAX / lengths : 7;
        oracle_trace trace;
        overfill(&source, length, round % 2 ? -RESLOT_TIME_MAX : RESLOT_TIME_MAX - length * lengths,
                 lengths, &trace);
        moves += play_and_clear(&trace).moves;
    }
    cr_assert_gt(moves, 100);
}

Test(auto, decides_alike_at_any_date_and_in_any_tick)
{
    enum { SCALE = 10 };
    const reslot_time shift = INT64_C(38815200011);
    dice source = test_dice();
    for (int round = 0; round < 6; round++) {
        oracle_trace trace;
        overfill(&source, 7, -100, 60, &trace);
        subject *plain = subject_new_builtin(reslot_allocator_named("auto"), NULL);
        subject *other = subject_new_builtin(reslot_allocator_named("auto"), NULL);
        for (size_t index = 0; index < trace.count; index++) {
            const oracle_statement *given = &trace.statements[index];
            oracle_statement changed = *given;
            changed.task = (oracle_task){given->task.start * SCALE + shift,
                                         given->task.end * SCALE + shift, 7 * SCALE};
            if (given->verb == ORACLE_BEGIN) {
                cr_assert(plain->begin(plain, given, NULL) && other->begin(other, &changed, NULL));
                continue;
            }
            oracle_reply first;
            oracle_reply second;
            plain->answer(plain, given, &first);
            other->answer(other, &changed, &second);
            if (first.ok != second.ok || first.move_count != second.move_count ||
                first.place.processor != second.place.processor ||
                (first.ok && given->verb == ORACLE_INSERT &&
                 first.place.slot * SCALE + shift != second.place.slot)) {
                cr_assert_fail("round %d, step %zu", round, index);
            }
        }
        plain->destroy(plain);
        other->destroy(other);
        oracle_trace_clear(&trace);
    }
}

static void accepts_all(const construction *family, construction_parameters parameters,
                        uint64_t least_moves)
{
    oracle_trace trace;
    oracle_error error;
    cr_assert(construction_build(family, &parameters, &trace, &error), "%s", error.cause);
    const play_totals totals = play_and_clear(&trace);
    cr_assert_eq(totals.refused, 0);
    cr_assert_geq(totals.moves, least_moves);
}

Test(auto, accepts_every_step_of_the_small_slack_constructions)
{
    for (uint64_t size = 3; size <= 150; size *= 7) {
        for (uint64_t count = 1; count <= 3; count++) {
            accepts_all(&construction_variable_small_slack,
                        (construction_parameters){{1, 4}, .size = size, .processors = count}, size);
            accepts_all(&construction_variable_small_slack,
                        (construction_parameters){{1, 10}, .size = size, .group = count}, size);
            accepts_all(&construction_multi_small_slack,
                        (construction_parameters){{1, 20}, .size = size, .processors = count + 1},
                        size);
        }
    }
}

Test(auto, stays_within_the_bound_on_lower_bound_states)
{
    accepts_all(&construction_lower_bound, (construction_parameters){.eps = {1, 4}}, 6);
    accepts_all(&construction_lower_bound, (construction_parameters){.eps = {1, 32}}, 112);
}

static void *allocate_until(void *allocations_left, size_t size)
{
    return (*(uint64_t *)allocations_left)-- == 0 ? NULL : malloc(size);
}

static void release(void *context, void *block, size_t size)
{
    (void)context;
    (void)size;
    free(block);
}

/* Fails each allocation of the last insertion in turn. Returns how many there are. */
static uint64_t fail_each_allocation(const construction *family, construction_parameters parameters)
{
    oracle_trace trace;
    oracle_error error;
    cr_assert(construction_build(family, &parameters, &trace, &error), "%s", error.cause);
    uint64_t allocations_left = UINT64_MAX;
    const reslot_memory memory = {allocate_until, release, &allocations_left};
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), &memory);
    player game;
    player_init(&game, played, NULL, trace.scale, PLAY_CHECKED);
    const oracle_statement *last = &trace.statements[trace.count - 1];
    for (const oracle_statement *statement = trace.statements; statement < last; statement++) {
        cr_assert(player_step(&game, statement));
    }

    uint64_t failures = 0;
    for (oracle_reply reply = {0}; !reply.ok; failures += !reply.ok) {
        allocations_left = failures;
        played->answer(played, last, &reply);
        cr_assert_eq(reply.reason, reply.ok ? ORACLE_REASON_NONE : ORACLE_REASON_MEMORY);
        cr_assert_eq(reply.ok, allocations_left <= failures, "a failure went unreported");
        oracle_verdict verdict;
        cr_assert(!reply.ok ||
                  oracle_referee_judge(game.referee, last, &reply, &verdict) == ORACLE_KEPT);
        game.unaudited_steps++;
        cr_assert(player_finish(&game), "%s", game.outcome.verdict.detail);
    }
    player_clear(&game);
    played->destroy(played);
    oracle_trace_clear(&trace);
    return failures;
}

Test(auto, survives_the_failure_of_each_allocation_in_a_long_repair)
{
    const construction_parameters rigid = {.size = 40, .rounds = 2};
    cr_assert_gt(fail_each_allocation(&construction_variable_small_slack, rigid), 50);
    const construction_parameters with_fa = {.eps = {1, 12}};
    cr_assert_gt(fail_each_allocation(&construction_lower_bound, with_fa), 50);
}
