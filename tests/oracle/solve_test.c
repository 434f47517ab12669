/* Feasibility, gamma and the insertion range: the three methods, their symmetries and the edges. */
#include "fuzz/generate/instances.h"
#include "fuzz/properties/agreement/agreement.h"
#include "oracle/answer.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>

enum { ROUNDS = 2000 };

static const oracle_method methods[] = {ORACLE_METHOD_AUTO, ORACLE_METHOD_FAST, ORACLE_METHOD_LP,
                                        ORACLE_METHOD_EXHAUSTIVE};

/* Mostly very small, because the LP takes a hundred times longer than the others. */
static oracle_instance roll(dice *source, instance_class kind, oracle_task *tasks)
{
    size_t count = (size_t)dice_between(source, 1, dice_one_in(source, 20) ? 6 : 4);
    uint32_t processors = dice_one_in(source, 2) ? 1 : (uint32_t)dice_between(source, 2, 3);
    oracle_instance instance = instance_roll(source, kind, count, processors, tasks);
    if (dice_one_in(source, 4)) {
        instance_magnify(source, kind, tasks, count);
    }
    return instance;
}

static void expect_agreement(instance_class kind)
{
    dice source = test_dice();
    for (int round = 0; round < ROUNDS; round++) {
        oracle_task tasks[AGREEMENT_TASKS];
        oracle_instance instance = roll(&source, kind, tasks);
        const char *complaint = agreement_on_gamma(&instance);
        if (kind == INSTANCE_ORDERED && !complaint) {
            complaint = agreement_on_range(&instance, dice_below(&source, instance.count));
        }
        cr_assert_null(complaint, "round %d: %s", round, complaint);
    }
}

Test(solve, methods_agree_on_ordered_windows) { expect_agreement(INSTANCE_ORDERED); }
Test(solve, methods_agree_on_nested_windows) { expect_agreement(INSTANCE_NESTED); }
Test(solve, methods_agree_on_aligned_windows) { expect_agreement(INSTANCE_ALIGNED); }
Test(solve, methods_agree_on_unequal_lengths) { expect_agreement(INSTANCE_UNEQUAL); }

static bool has_gamma(const oracle_instance *instance, oracle_method method, mpq_srcptr expected)
{
    mpq_t gamma;
    mpq_init(gamma);
    bool same = oracle_gamma(instance, &(oracle_options){.method = method}, gamma) &&
                mpq_equal(gamma, expected);
    mpq_clear(gamma);
    return same;
}

Test(solve, fast_matches_enumeration_on_up_to_nine_tasks)
{
    dice source = test_dice();
    mpq_t gamma;
    mpq_init(gamma);
    for (int round = 0; round < ROUNDS; round++) {
        oracle_task tasks[9];
        oracle_instance instance =
            instance_roll(&source, round % 2 ? INSTANCE_NESTED : INSTANCE_UNEQUAL,
                          (size_t)dice_between(&source, 6, round % 8 < 2 ? 9 : 7),
                          1 + dice_one_in(&source, 3), tasks);
        cr_assert(oracle_gamma(&instance, NULL, gamma));
        cr_assert(has_gamma(&instance, ORACLE_METHOD_EXHAUSTIVE, gamma), "round %d", round);
    }
    mpq_clear(gamma);
}

Test(solve, shifting_scaling_reversing_and_permuting_keep_gamma)
{
    dice source = test_dice();
    mpq_t gamma;
    mpq_init(gamma);
    for (int round = 0; round < ROUNDS; round++) {
        instance_class kind = (instance_class)(round % INSTANCE_CLASS_COUNT);
        oracle_task tasks[60];
        size_t count = (size_t)dice_between(&source, 2, kind == INSTANCE_UNEQUAL ? 8 : 60);
        oracle_instance instance =
            instance_roll(&source, kind, count, (uint32_t)dice_between(&source, 1, 4), tasks);
        cr_assert(oracle_gamma(&instance, NULL, gamma));

        oracle_time scale = dice_between(&source, 1, INT64_C(1) << dice_below(&source, 50));
        oracle_time shift = dice_between(&source, -ORACLE_TIME_MAX / 2, ORACLE_TIME_MAX / 2);
        bool reverse = dice_one_in(&source, 2);
        for (size_t index = 0; index < count; index++) {
            oracle_task task = tasks[index];
            task = reverse ? (oracle_task){-task.end, -task.start, task.length} : task;
            size_t other = dice_below(&source, index + 1);
            tasks[index] = tasks[other];
            tasks[other] = (oracle_task){task.start * scale + shift, task.end * scale + shift,
                                         task.length * scale};
        }
        cr_assert(has_gamma(&instance, ORACLE_METHOD_FAST, gamma), "round %d", round);
    }
    mpq_clear(gamma);
}

static void expect_gamma(const oracle_task *tasks, size_t count, uint32_t processors,
                         const char *text)
{
    oracle_instance instance = {tasks, count, processors};
    mpq_t gamma;
    mpq_init(gamma);
    mpq_set_str(gamma, text, 10);
    for (size_t method = 0; method < G_N_ELEMENTS(methods); method++) {
        cr_expect(has_gamma(&instance, methods[method], gamma), "%s by method %zu", text, method);
    }
    mpq_clear(gamma);
    cr_expect_null(agreement_on_gamma(&instance), "%s", text);
}

Test(solve, edges)
{
    const oracle_task same[] = {{0, 30, 10}, {0, 30, 10}, {0, 30, 10}, {0, 30, 10}};
    expect_gamma(same, 1, 1, "3");
    expect_gamma(same, 3, 1, "1");
    expect_gamma(same, 4, 1, "3/4");
    expect_gamma(same, 4, 3, "3/2");
    expect_gamma(same, 4, ORACLE_PROCESSORS_MAX, "3");
    expect_gamma((oracle_task[]){{5, 15, 10}}, 1, 1, "1");
    expect_gamma((oracle_task[]){{5, 14, 10}}, 1, 1, "9/10");
    expect_gamma((oracle_task[]){{0, 30, 10}, {7, 7, 10}}, 2, 1, "0");
    expect_gamma((oracle_task[]){{0, 30, 10}, {0, 30, 3}}, 2, ORACLE_PROCESSORS_MAX, "3");
}

Test(solve, a_processor_must_sometimes_wait)
{
    expect_gamma((oracle_task[]){{0, 30, 10}, {5, 16, 10}}, 2, 1, "11/10");
    expect_gamma((oracle_task[]){{0, 28, 10}, {9, 19, 10}}, 2, 1, "19/20");
}

Test(solve, one_tick_decides_at_the_ends_of_time)
{
    const oracle_time most = ORACLE_TIME_MAX;
    expect_gamma((oracle_task[]){{-most, most, most}, {-most, most, most}}, 2, 1, "1");
    expect_gamma((oracle_task[]){{-most, most - 1, most}, {-most, most - 1, most}}, 2, 1,
                 "9223372036854775805/9223372036854775806");
    expect_gamma((oracle_task[]){{-most, most, 1}}, 1, 1, "9223372036854775806");
    expect_gamma((oracle_task[]){{0, 1, most}, {0, 1, most}, {0, 1, most - 1}, {-most, most, 1}}, 4,
                 1, "1/13835058055282163708");
}

Test(solve, no_tasks_fit_any_gamma_and_have_none)
{
    mpq_t gamma;
    mpq_init(gamma);
    mpq_set_ui(gamma, 1000, 1);
    cr_expect_eq(oracle_fits(&(oracle_instance){NULL, 0, 1}, gamma, NULL), ORACLE_YES);
    cr_expect_not(oracle_gamma(&(oracle_instance){NULL, 0, 1}, NULL, gamma));
    mpq_clear(gamma);
}

Test(solve, a_gamma_of_many_digits_is_judged_exactly)
{
    const oracle_task tasks[] = {{0, 28, 10}, {9, 19, 10}, {50, 99, 3}};
    mpq_t gamma;
    mpq_init(gamma);
    for (size_t count = 2; count <= 3; count++) {
        const oracle_instance instance = {tasks, count, 1};
        mpq_set_str(
            gamma,
            "9499999999999999999999999999999999999999/10000000000000000000000000000000000000000",
            10);
        cr_expect_eq(oracle_fits(&instance, gamma, NULL), ORACLE_YES);
        mpz_add_ui(mpq_numref(gamma), mpq_numref(gamma), 2);
        cr_expect_eq(oracle_fits(&instance, gamma, NULL), ORACLE_NO);
    }
    mpq_clear(gamma);
}

Test(solve, too_many_tasks_are_undecided_unread)
{
    const oracle_instance vast = {NULL, (size_t)ORACLE_TASKS_MAX + 1, 1};
    mpq_t gamma;
    mpq_init(gamma);
    oracle_time start = 0;
    oracle_time end = 0;
    oracle_moves moves;
    oracle_answer answer;
    cr_expect_eq(oracle_fits(&vast, gamma, NULL), ORACLE_UNDECIDED);
    cr_expect_not(oracle_gamma(&vast, NULL, gamma));
    cr_expect_eq(oracle_insertion_range(&vast, 0, NULL, &start, &end), ORACLE_UNDECIDED);
    cr_expect_eq(oracle_fewest_moves(&vast, NULL, 0, NULL, &moves, NULL), ORACLE_UNDECIDED);
    cr_expect_eq(oracle_fewest_moves_between(&vast, &vast, NULL, 0, NULL, &moves, NULL, NULL),
                 ORACLE_UNDECIDED);
    cr_expect_eq(oracle_solve(&vast, NULL, &answer), ORACLE_REJECTED);
    cr_expect_eq(answer.feasible, ORACLE_UNDECIDED);
    oracle_answer_clear(&answer);
    mpq_clear(gamma);
}

Test(solve, insertion_range_counts_every_pth_neighbour)
{
    const oracle_task tasks[] = {{0, 30, 10}, {0, 30, 10}, {0, 30, 10}, {5, 35, 10}, {5, 35, 10}};
    const oracle_task nested[] = {{0, 30, 10}, {5, 16, 10}, {0, 30, 11}};
    for (size_t method = 0; method < G_N_ELEMENTS(methods); method++) {
        const oracle_options *options = &(oracle_options){.method = methods[method]};
        oracle_time start = 0;
        oracle_time end = 0;
        cr_expect_eq(
            oracle_insertion_range(&(oracle_instance){tasks, 5, 2}, 2, options, &start, &end),
            ORACLE_YES);
        cr_expect(start == 10 && end == 25);
        cr_expect_eq(
            oracle_insertion_range(&(oracle_instance){tasks, 4, 1}, 2, options, &start, &end),
            ORACLE_NO);
        for (size_t count = 0; count <= 3; count += count == 0 ? 2 : 1) {
            oracle_instance outside = {nested, count, 1};
            cr_expect_eq(oracle_insertion_range(&outside, 0, options, &start, &end),
                         ORACLE_UNDECIDED);
        }
    }
}

Test(solve, slow_methods_give_up_and_do_not_guess)
{
    enum { COUNT = 40 };
    oracle_task tasks[COUNT];
    for (size_t task = 0; task < COUNT; task++) {
        tasks[task] = (oracle_task){0, 1000, 10};
    }
    mpq_t gamma;
    mpq_init(gamma);
    mpq_set_ui(gamma, 1, 1);
    oracle_options hurried = {ORACLE_METHOD_EXHAUSTIVE, 1};
    oracle_time start = 0;
    oracle_time end = 0;
    for (size_t count = 30; count <= COUNT; count += 10) {
        oracle_instance instance = {tasks, count, 1};
        cr_expect_not(oracle_gamma(&instance, &hurried, gamma));
        cr_expect_eq(oracle_insertion_range(&instance, 0, &hurried, &start, &end),
                     ORACLE_UNDECIDED);
    }
    for (size_t task = 0; task < COUNT; task++) {
        tasks[task] = (oracle_task){0, 30001, 2 * (oracle_time)(1000 + task * task)};
    }
    /* At this factor, only a split into two equal halves would fit, and the sum is twice odd. */
    tasks[0].length += 2;
    mpq_set_ui(gamma, 30001, 60541);
    for (size_t method = 0; method < G_N_ELEMENTS(methods); method++) {
        hurried.method = methods[method];
        cr_expect_eq(oracle_fits(&(oracle_instance){tasks, COUNT, 2}, gamma, &hurried),
                     ORACLE_UNDECIDED);
    }
    mpq_clear(gamma);
}
