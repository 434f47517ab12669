/* Whole answers: their wording, their bounds at a limit, and solving from several threads. */
#include "fuzz/generate/instances.h"
#include "fuzz/properties/agreement/agreement.h"
#include "oracle/answer.h"
#include "oracle/names.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <glpk.h>

static char *name(const void *context, size_t task)
{
    (void)context;
    return g_strdup(ORACLE_NAME(NULL, task));
}

static char *number(const void *context, mpq_srcptr ticks)
{
    (void)context;
    return mpq_get_str(g_malloc(100), 10, ticks);
}

static void expect_words(const oracle_task *tasks, size_t count, uint32_t processors,
                         const char *expected)
{
    oracle_instance instance = {tasks, count, processors};
    oracle_answer answer;
    cr_assert_eq(oracle_solve(&instance, NULL, &answer), ORACLE_EXACT);
    char *words = oracle_explain(&instance, &answer, &(oracle_wording){name, number, number, NULL});
    cr_expect_str_eq(words, expected);
    g_free(words);
    oracle_answer_clear(&answer);
}

Test(answer, is_put_into_words)
{
    oracle_task same[10];
    for (size_t task = 0; task < 10; task++) {
        same[task] = (oracle_task){10, 90, 30};
    }
    expect_words(same, 1, 2, "a needs 30 and has 80, between 10 and 90");
    expect_words(same, 3, 1, "a, b and c need 90 but have only 80, between 10 and 90");
    expect_words(same, 10, 1,
                 "a, b, c, d, e, f and 4 others need 300 but have only 80, between 10 and 90");
    expect_words(same, 5, 2,
                 "a, b, c, d and e share 2 processors, so one runs 3 of them, which need 90 but "
                 "have only 80, between 10 and 90");
    expect_words((oracle_task[]){{5, 5, 3}}, 1, 1, "a needs 3 but has only 0, between 5 and 5");
    expect_words((oracle_task[]){{0, 5, 2}, {0, 5, 2}, {0, 5, 2}, {0, 5, 3}, {0, 5, 3}}, 5, 2,
                 "a, b, c, d and e need 12 but have only 10 on 2 processors, between 0 and 5");
    expect_words((oracle_task[]){{0, 28, 10}, {9, 19, 10}}, 2, 1,
                 "a and b get in one another's way: in any order, they fit only up to 19/20 times "
                 "their length, between 0 and 28");
    expect_words((oracle_task[]){{0, 9, 4}, {0, 9, 6}, {0, 9, 7}}, 3, 2,
                 "a, b and c get in one another's way: in any order and on any processors, they "
                 "fit only up to 9/10 times their length, between 0 and 9");
}

Test(answer, for_no_tasks_is_feasible_and_empty)
{
    const oracle_instance none = {NULL, 0, 3};
    oracle_answer answer;
    cr_expect_eq(oracle_solve(&none, NULL, &answer), ORACLE_NO_TASKS);
    cr_expect(answer.feasible == ORACLE_YES && answer.tight_count + answer.schedule_count == 0);
    const char *fault = "";
    cr_expect(oracle_check(&none, &answer, NULL, &fault) == ORACLE_YES && fault == NULL);
    oracle_answer_clear(&answer);
}

/* Number partitioning with 40-bit numbers: no method finishes it. */
Test(answer, at_a_limit_holds_checked_bounds)
{
    dice source = test_dice();
    oracle_task tasks[30];
    for (size_t task = 0; task < 30; task++) {
        tasks[task] =
            (oracle_task){0, INT64_C(1) << 43, dice_between(&source, 1, INT64_C(1) << 40)};
    }
    const oracle_instance instance = {tasks, 30, 3};
    for (oracle_method method = ORACLE_METHOD_FAST; method <= ORACLE_METHOD_EXHAUSTIVE; method++) {
        oracle_answer answer;
        cr_assert_eq(oracle_solve(&instance, &(oracle_options){method, 40}, &answer),
                     ORACLE_BOUNDED);
        cr_expect_lt(mpq_cmp(answer.gamma, answer.at_most), 0);
        cr_expect_neq(answer.feasible, ORACLE_NO);
        const char *fault = NULL;
        cr_expect_eq(oracle_check(&instance, &answer, NULL, &fault), ORACLE_YES);
        oracle_answer_clear(&answer);
    }
}

Test(answer, by_lp_for_hundreds_of_ordered_windows_at_epoch_nanoseconds)
{
    enum { COUNT = 300 };
    oracle_task tasks[COUNT];
    const oracle_time epoch = INT64_C(1700000000000000000);
    for (oracle_time task = 0; task < COUNT; task++) {
        oracle_time start = epoch + task * 50000000001 + task % 3;
        tasks[task] = (oracle_task){start, start + 900000000000, 100000000000};
    }
    const oracle_instance instance = {tasks, COUNT, 2};
    oracle_answer fast;
    oracle_answer by_lp;
    cr_assert_eq(oracle_solve(&instance, NULL, &fast), ORACLE_EXACT);
    cr_assert_eq(oracle_solve(&instance, &(oracle_options){.method = ORACLE_METHOD_LP}, &by_lp),
                 ORACLE_EXACT);
    cr_expect(mpq_equal(fast.gamma, by_lp.gamma));
    cr_expect(by_lp.minimal && by_lp.tight_count == COUNT - 1);
    oracle_answer_clear(&fast);
    oracle_answer_clear(&by_lp);
}

static gpointer agree_a_while(gpointer seed)
{
    dice source = dice_from_seed((uintptr_t)seed);
    const char *complaint = NULL;
    for (int round = 0; round < 60 && !complaint; round++) {
        oracle_task tasks[4];
        instance_class kind = (instance_class)(round % INSTANCE_CLASS_COUNT);
        oracle_instance instance = instance_roll(&source, kind, 4, 1, tasks);
        instance_magnify(&source, kind, tasks, 4);
        complaint = agreement_on_gamma(&instance);
    }
    return (gpointer)complaint;
}

Test(answer, from_several_threads_at_once)
{
    GThread *threads[4];
    for (uintptr_t thread = 0; thread < 4; thread++) {
        threads[thread] = g_thread_new("solver", agree_a_while, (gpointer)thread);
    }
    for (size_t thread = 0; thread < 4; thread++) {
        cr_expect_null(g_thread_join(threads[thread]));
    }
}

/* LeakSanitizer cannot see a leaked problem, because GLPK keeps a list of them. */
Test(answer, leaves_glpk_as_it_was_found)
{
    cr_assert_eq(glp_init_env(), 0);
    cr_expect_null(agree_a_while(NULL));
    int blocks = -1;
    int most_blocks = 0;
    glp_mem_usage(&blocks, &most_blocks, NULL, NULL);
    cr_expect(blocks == 0 && most_blocks > 0);
    cr_expect_eq(glp_term_out(GLP_ON), GLP_ON);
    glp_free_env();
}
