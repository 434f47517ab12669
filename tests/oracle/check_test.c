/* The checker must refuse each kind of wrong answer. */
#include "fuzz/generate/instances.h"
#include "oracle/answer.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <string.h>

/* Gamma is 19/20, and no single interval shows it. The last task is far from the others. */
static const oracle_task tasks[] = {{0, 28, 10}, {9, 19, 10}, {100, 200, 10}};
static const oracle_instance instance = {tasks, 3, 1};
static oracle_answer answer;

static void solve(void)
{
    cr_assert_eq(oracle_solve(&instance, NULL, &answer), ORACLE_EXACT);
    cr_assert(answer.tight_count == 2 && answer.step_count > 0);
}

static void clear(void) { oracle_answer_clear(&answer); }

TestSuite(check_refuses, .init = solve, .fini = clear);

static void expect_fault(const char *words)
{
    const char *fault = NULL;
    cr_assert_eq(oracle_check(&instance, &answer, NULL, &fault), ORACLE_NO);
    cr_expect_not_null(strstr(fault, words), "%s", fault);
}

Test(check_refuses, wrong_slots)
{
    oracle_booking *last = &answer.schedule[2];
    last->anchor = 99;
    expect_fault("before its window");
    last->anchor = 191;
    expect_fault("after its window");
    last->anchor = 100;
    answer.schedule[1].work--;
    expect_fault("overlap");
}

Test(check_refuses, a_schedule_of_other_tasks)
{
    answer.schedule[2].processor = 1;
    expect_fault("unknown task or processor");
    answer.schedule[2] = answer.schedule[1];
    expect_fault("repeats");
    answer.schedule[2].task = 3;
    expect_fault("unknown task");
    mpq_neg(answer.gamma, answer.gamma);
    mpq_neg(answer.at_most, answer.at_most);
    expect_fault("not one for these tasks");
    answer.schedule_count--;
    expect_fault("not one for these tasks");
}

Test(check_refuses, claims_that_do_not_follow)
{
    answer.feasible = ORACLE_YES;
    expect_fault("feasibility");
    answer.feasible = ORACLE_UNDECIDED;
    expect_fault("feasibility");
    answer.outcome = ORACLE_BOUNDED;
    expect_fault("outcome");
    answer.outcome = ORACLE_NO_TASKS;
    expect_fault("outcome");
    answer.outcome = ORACLE_EXACT;
    mpq_set_ui(answer.at_most, 39, 40);
    expect_fault("outcome");
    const char *fault = NULL;
    cr_expect_eq(oracle_check(&(oracle_instance){NULL, 0, 1}, &answer, NULL, &fault), ORACLE_NO);
}

Test(check_refuses, wrong_tight_sets)
{
    answer.tight[1] = 2;
    expect_fault("not shown to limit");
    answer.tight[1] = 0;
    expect_fault("repeats");
    answer.tight[1] = 3;
    expect_fault("unknown");
    answer.tight_count = 1;
    expect_fault("not shown to limit");
    answer.tight_count = 0;
    expect_fault("empty");
}

Test(check_refuses, broken_arguments)
{
    answer.steps[answer.step_count - 1].from++;
    expect_fault("not shown to limit");
    answer.steps[answer.step_count - 1].from--;
    answer.steps[0].end += 100;
    expect_fault("not shown to limit");
    answer.steps[0] = (oracle_step){50, 0, 50};
    expect_fault("not shown to limit");
}

/* Rounds each slot down to a whole tick, where it stays when gamma shrinks. */
static void flatten(oracle_answer *shrunk)
{
    mpq_t slot;
    mpq_init(slot);
    for (size_t position = 0; position < shrunk->schedule_count; position++) {
        oracle_slot(shrunk, position, slot);
        mpz_fdiv_q(mpq_numref(slot), mpq_numref(slot), mpq_denref(slot));
        shrunk->schedule[position].anchor = mpz_get_si(mpq_numref(slot));
        shrunk->schedule[position].work = 0;
    }
    mpq_clear(slot);
}

Test(check, refuses_a_gamma_just_too_low_with_any_evidence)
{
    dice source = test_dice();
    mpq_t shrink;
    mpq_init(shrink);
    mpq_set_ui(shrink, 999999, 1000000);
    for (int round = 0; round < 1500; round++) {
        oracle_task rolled[8];
        instance_class kind = round % 2 ? INSTANCE_NESTED : INSTANCE_UNEQUAL;
        oracle_instance large = instance_roll(&source, kind, (size_t)dice_between(&source, 2, 8),
                                              (uint32_t)dice_between(&source, 1, 3), rolled);
        instance_magnify(&source, kind, rolled, large.count);
        oracle_answer low;
        cr_assert_eq(oracle_solve(&large, NULL, &low), ORACLE_EXACT);
        if (mpq_cmp_ui(low.gamma, 1, 100) > 0) {
            flatten(&low);
            mpq_mul(low.gamma, low.gamma, shrink);
            mpq_set(low.at_most, low.gamma);
            low.feasible = mpq_cmp_ui(low.gamma, 1, 1) >= 0 ? ORACLE_YES : ORACLE_NO;
            low.step_count = round % 4 == 1 ? 0 : low.step_count;
            const char *fault = NULL;
            cr_assert_eq(oracle_check(&large, &low, NULL, &fault), ORACLE_NO, "round %d", round);
            cr_assert_not_null(strstr(fault, "not shown to limit"), "%s", fault);
        }
        oracle_answer_clear(&low);
    }
    mpq_clear(shrink);
}

/* An even split would pass the bound claimed. None exists, but only a vast search could tell. */
Test(check, is_undecided_when_its_own_search_is_too_long)
{
    enum { MOST = 2001 };
    oracle_task *many = g_new(oracle_task, MOST);
    oracle_answer claim = {.outcome = ORACLE_BOUNDED,
                           .feasible = ORACLE_UNDECIDED,
                           .schedule = g_new0(oracle_booking, MOST),
                           .tight = g_new(size_t, MOST)};
    mpq_inits(claim.gamma, claim.at_most, NULL);
    mpq_set_ui(claim.at_most, 1, 1);
    for (size_t count = 41; count <= MOST; count += MOST - 41) {
        oracle_time half = 0;
        for (size_t task = 0; task < count; task++) {
            many[task].length = 4 * (oracle_time)(1000 + task * task) + (task == 0 ? 2 : 0);
            half += many[task].length / 2;
        }
        for (size_t task = 0; task < count; task++) {
            many[task] = (oracle_task){0, half + 1, many[task].length};
            claim.schedule[task].task = (uint32_t)task;
            claim.tight[task] = task;
        }
        claim.schedule_count = claim.tight_count = count;
        const char *fault = NULL;
        cr_expect_eq(oracle_check(&(oracle_instance){many, count, 2}, &claim,
                                  &(oracle_options){.milliseconds = 5}, &fault),
                     ORACLE_UNDECIDED);
    }
    oracle_answer_clear(&claim);
    g_free(many);
}

Test(check, names_the_flaw_in_a_given_schedule)
{
    const oracle_instance two = {tasks, 2, 2};
    cr_expect_eq(oracle_check_places(&two, (oracle_place[]){{18, 0}, {9, 1}}).kind,
                 ORACLE_FLAWLESS);
    cr_expect_eq(oracle_check_places(&two, (oracle_place[]){{19, 0}, {9, 1}}).kind,
                 ORACLE_OUTSIDE_WINDOW);
    cr_expect_eq(oracle_check_places(&two, (oracle_place[]){{0, 0}, {8, 1}}).kind,
                 ORACLE_OUTSIDE_WINDOW);
    cr_expect_eq(oracle_check_places(&two, (oracle_place[]){{0, 0}, {9, 2}}).kind,
                 ORACLE_NO_SUCH_PROCESSOR);
    oracle_flaw flaw = oracle_check_places(&two, (oracle_place[]){{18, 1}, {9, 1}});
    cr_expect(flaw.kind == ORACLE_OVERLAP && flaw.task == 0 && flaw.other == 1);
}
