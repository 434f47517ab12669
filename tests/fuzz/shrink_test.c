#include "fuzz/generate/generate.h"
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
