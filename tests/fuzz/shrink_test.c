#include "fuzz/generate/generate.h"
#include "fuzz/play/failure.h"
#include "fuzz/play/shrink/shrink.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static void expect_text(oracle_trace *trace, const char *expected)
{
    char *text = test_trace_text(trace);
    cr_expect_str_eq(text, expected);
    free(text);
    oracle_trace_clear(trace);
}

static subject *motionless(const char *name)
{
    subject *tested = subject_new_builtin(reslot_allocator_named(name), NULL);
    tested->promise.moves = ORACLE_FIXED_MOVES;
    tested->promise.most_moves = 0;
    return tested;
}

Test(shrink, leaves_few_operations_small_numbers_and_plain_names)
{
    oracle_trace trace = test_trace("length 2\ninsert early 0 9\nreset\nlength 90.5\n"
                                    "insert noise 1700000000000 1700000009000\n"
                                    "insert wide -1700000000000 -1699999999000\ndelete noise\n"
                                    "insert far 5 500\n"
                                    "insert pinned -1700000000000 -1699999999909\ndelete far\n");
    subject *tested = motionless("auto");
    const play_outcome outcome = shrink_failure(tested, &trace);
    cr_assert_eq(outcome.verdict.property, ORACLE_BOUND);
    cr_assert_eq(outcome.step, 2);
    expect_text(&trace, "length 1\ninsert a 0 2\ninsert b 0 1\n");
    tested->destroy(tested);
}

static bool survives_without(subject *tested, const oracle_trace *trace, size_t dropped)
{
    oracle_trace shorter;
    oracle_trace_init(&shorter, trace->length, trace->statements[0].processors);
    for (size_t index = 1; index < trace->count; index++) {
        if (index != dropped) {
            oracle_trace_append(&shorter, &trace->statements[index]);
        }
    }
    const bool fails = play_trace(tested, &shorter).verdict.ruling == ORACLE_BROKEN;
    oracle_trace_clear(&shorter);
    return fails;
}

Test(shrink, keeps_the_property_and_leaves_nothing_to_drop)
{
    static const char *const names[] = {"auto", "fa", "aligned"};
    dice source = test_dice();
    int shrunk = 0;
    for (size_t round = 0; round < 12; round++) {
        subject *tested = motionless(names[round % 3]);
        oracle_trace trace;
        const reslot_allocator *allocator = reslot_allocator_named(names[round % 3]);
        generate_trace(&source, &(trace_recipe){allocator, 1, 60, true}, &trace);
        const size_t before = trace.count;
        if (shrink_failure(tested, &trace).verdict.ruling == ORACLE_BROKEN) {
            shrunk++;
            cr_assert_eq(play_trace(tested, &trace).verdict.property, ORACLE_BOUND);
            for (size_t index = 1; index < trace.count; index++) {
                cr_assert_not(survives_without(tested, &trace, index));
            }
        } else {
            cr_assert_eq(trace.count, before);
        }
        oracle_trace_clear(&trace);
        tested->destroy(tested);
    }
    cr_assert_gt(shrunk, 0);
}

static shrink_answer has_two_loads(const oracle_trace *candidate, void *context)
{
    (void)context;
    size_t loads = 0;
    for (size_t index = 0; index < candidate->count; index++) {
        loads += candidate->statements[index].verb == ORACLE_LOAD;
    }
    return loads >= 2 ? SHRINK_FAILS : SHRINK_PASSES;
}

Test(shrink, copes_with_the_limits_of_time_and_keeps_loads_on_real_processors)
{
    oracle_trace trace =
        test_trace("processors 9\ninsert x -4611686018427387903 4611686018427387903 at 7 on 2\n"
                   "insert y 4611686018427387900 4611686018427387903 at 4611686018427387901\n");
    shrink_trace(&trace, has_two_loads, NULL);
    cr_assert_eq(trace.count, 3);
    cr_assert_eq(trace.statements[0].processors, 3);
    oracle_trace_clear(&trace);
}

static shrink_answer stop_at_once(const oracle_trace *candidate, void *calls)
{
    (void)candidate;
    ++*(int *)calls;
    return SHRINK_STOP;
}

Test(shrink, asks_nothing_more_once_stopped)
{
    static const char text[] = "length 3\ninsert x 5 50\ninsert y 6 60\n";
    oracle_trace trace = test_trace(text);
    int calls = 0;
    shrink_trace(&trace, stop_at_once, &calls);
    cr_assert_eq(calls, 1);
    expect_text(&trace, text);
}

static shrink_answer holds_1025_tasks(const oracle_trace *candidate, void *calls)
{
    ++*(int *)calls;
    return extent_of_trace(candidate).of[DIMENSION_TASKS] > 1024 ? SHRINK_FAILS : SHRINK_PASSES;
}

Test(shrink, takes_a_long_churn_down_to_its_threshold_in_few_tests)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 7, 3);
    for (oracle_id id = 0; id < 4000; id++) {
        oracle_trace_insert(&trace, id, -(oracle_time)id * 1000, 5);
        if (id % 2 == 1) {
            oracle_trace_delete(&trace, id / 2);
        }
    }
    int calls = 0;
    shrink_trace(&trace, holds_1025_tasks, &calls);
    cr_expect_eq(trace.count, 1 + 1025);
    cr_expect_lt(calls, 3000);
    char *extremes = failure_extremes_text(&trace);
    cr_expect(
        g_str_has_suffix(
            extremes, ":\n  tasks held at once: 1025 (2^10 + 1); exclude with --max-tasks 1024\n"),
        "%s", extremes);
    g_free(extremes);
    oracle_trace_clear(&trace);
}

static shrink_answer goes_far(const oracle_trace *candidate, void *context)
{
    (void)context;
    const extent reached = extent_of_trace(candidate);
    return reached.of[DIMENSION_EARLIEST] < INT32_MIN && reached.of[DIMENSION_NAME] > 5 &&
                   reached.of[DIMENSION_PROCESSORS] > 256
               ? SHRINK_FAILS
               : SHRINK_PASSES;
}

Test(shrink, finds_the_thresholds_of_negative_times_names_and_processors)
{
    oracle_trace trace = test_trace("processors 1000\nlength 77\ninsert other 0 99\ninsert "
                                    "xxxxxxxxxxxxxxxxxxxxxxx -9000000000123 50\n");
    shrink_trace(&trace, goes_far, NULL);
    expect_text(&trace, "processors 257\nlength 1\ninsert xxxxxx -2147483649 -2147483648\n");
}

Test(shrink, keeps_a_live_trace_readable)
{
    oracle_trace trace =
        test_trace("length 20\nbuffer 5\ngrid 5\ninsert far 9000 9900\nnow 100\ninsert a 1000 1300 "
                   "at 1000\nnow 200\npin far\n"
                   "close 3000 3100\ninsert b 2000 2100\nupdate b 1000 1020\nnow 1000\n");
    subject *tested = motionless("auto");
    cr_assert_eq(shrink_failure(tested, &trace).verdict.property, ORACLE_BOUND);
    char *text = test_trace_text(&trace);
    oracle_trace again = test_trace(text);
    cr_expect(again.count <= 4 && again.length == 1, "%s", text);
    free(text);
    oracle_trace_clear(&again);
    oracle_trace_clear(&trace);
    tested->destroy(tested);
}
