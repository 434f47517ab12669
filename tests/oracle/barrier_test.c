/* Nested windows at sizes where only the checker can tell that an answer is right. */
#include "fuzz/generate/instances.h"
#include "oracle/answer.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>

static oracle_answer solved(const oracle_instance *instance)
{
    oracle_answer answer;
    cr_assert_eq(oracle_solve(instance, NULL, &answer), ORACLE_EXACT, "%s", answer.fault);
    cr_assert(answer.minimal);
    return answer;
}

/* Does each tight task, when dropped, leave the others a larger gamma? */
static bool none_to_spare(const oracle_instance *instance, const oracle_answer *answer)
{
    oracle_task *tasks = g_new(oracle_task, answer->tight_count);
    mpq_t gamma;
    mpq_init(gamma);
    bool needed = true;
    for (size_t dropped = 0; dropped < answer->tight_count && needed; dropped++) {
        oracle_instance rest = {tasks, 0, instance->processors};
        for (size_t member = 0; member < answer->tight_count; member++) {
            if (member != dropped) {
                tasks[rest.count++] = instance->tasks[answer->tight[member]];
            }
        }
        needed = !oracle_gamma(&rest, NULL, gamma) || mpq_cmp(gamma, answer->gamma) > 0;
    }
    mpq_clear(gamma);
    g_free(tasks);
    return needed;
}

/* Narrow windows in a row, which chop up the time that the wide ones have to share. */
static void lay_obstacles(dice *source, oracle_task *tasks, size_t count, uint32_t processors)
{
    oracle_time horizon = 250 * (oracle_time)(count / 2 / processors + 1);
    for (size_t task = 0; task < count; task++) {
        oracle_time start =
            250 * (oracle_time)(task / 2 / processors) + dice_between(source, 0, 90);
        tasks[task] = task % 2 ? (oracle_task){dice_between(source, 0, horizon / 3),
                                               horizon - dice_between(source, 0, horizon / 3), 100}
                               : (oracle_task){start, start + dice_between(source, 150, 180), 100};
    }
}

Test(barrier, answers_pass_the_checker_with_minimal_tight_sets)
{
    dice source = test_dice();
    size_t longest_argument = 0;
    for (int round = 0; round < 600; round++) {
        oracle_task tasks[60];
        size_t count = (size_t)dice_between(&source, 8, 60);
        oracle_instance instance = instance_roll(&source, INSTANCE_NESTED, count,
                                                 (uint32_t)dice_between(&source, 1, 4), tasks);
        if (round % 2) {
            lay_obstacles(&source, tasks, count, instance.processors);
        }
        oracle_answer answer = solved(&instance);
        cr_assert(none_to_spare(&instance, &answer), "round %d", round);
        longest_argument = MAX(longest_argument, answer.step_count);
        oracle_answer_clear(&answer);
    }
    cr_expect_lt(5, longest_argument);
}

Test(barrier, thousands_of_nested_windows)
{
    dice source = test_dice();
    oracle_task *tasks = g_new(oracle_task, 10000);
    for (uint32_t processors = 1; processors <= 31; processors += 30) {
        oracle_instance instance = {tasks, processors == 1 ? 10000 : 3000, processors};
        lay_obstacles(&source, tasks, instance.count, processors);
        oracle_answer answer = solved(&instance);
        oracle_answer_clear(&answer);
    }
    g_free(tasks);
}

/* Each wide task must go left or right of a narrow one, and both ends of the row are taken. */
Test(barrier, a_conflict_can_need_every_task)
{
    enum { GROUPS = 500, COUNT = 2 * GROUPS + 2 };
    oracle_task tasks[COUNT] = {{0, 130, 100}, {260 * GROUPS, 260 * GROUPS + 130, 100}};
    for (oracle_time group = 0; group < GROUPS; group++) {
        tasks[2 + 2 * group] = (oracle_task){260 * group, 260 * group + 390, 100};
        tasks[3 + 2 * group] = (oracle_task){260 * group + 130, 260 * group + 260, 100};
    }
    oracle_answer answer = solved(&(oracle_instance){tasks, COUNT, 1});
    cr_expect_eq(mpq_cmp_ui(answer.gamma, 39, 40), 0);
    cr_expect_eq(answer.tight_count, COUNT);
    oracle_answer_clear(&answer);
}
