/* The exact solver alone. Its judge on few jobs is exhaustive search, which uses no barriers. */
#include "alloc/auto/exact/problem.h"
#include "alloc/auto/match.h"
#include "fuzz/generate/instances.h"
#include "oracle/answer.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { FEW_JOBS = 8, MOST_JOBS = 600, MOST_STEPS_PER_JOB = 200, LENGTH = 10 };

/* All three steps, for jobs that have no homes. Sets `starts` and `places` on success. */
static auto_answer solve(const oracle_instance *instance, reslot_time *starts, oracle_place *places)
{
    const reslot_heap heap = reslot_heap_over(NULL);
    auto_scratch scratch = {.heap = &heap, .steps_left = MOST_STEPS_PER_JOB * instance->count};
    auto_job jobs[MOST_JOBS];
    const auto_problem problem = {
        &scratch, jobs, instance->count, instance->tasks[0].length, instance->processors,
        NULL,     false};
    for (size_t job = 0; job < instance->count; job++) {
        const oracle_task *task = &instance->tasks[job];
        jobs[job] = (auto_job){{task->start, task->end - task->length}, {0, AUTO_NOWHERE}, false};
        starts[job] = -RESLOT_TIME_MAX;
        if (auto_is_empty(jobs[job].range)) {
            return AUTO_INFEASIBLE;
        }
    }
    const auto_answer answer = reslot_auto_raise_starts(&problem, starts);
    cr_assert_neq(answer, AUTO_GAVE_UP);
    scratch.steps_left = AUTO_UNLIMITED;
    if (answer == AUTO_SOLVED) {
        size_t holders[MOST_JOBS];
        auto_place chosen[MOST_JOBS];
        const auto_matching matching = {jobs, problem.count, starts, problem.count, holders};
        cr_assert(reslot_auto_match(&matching, &scratch));
        cr_assert(reslot_auto_choose_processors(&problem, starts, holders, chosen));
        for (size_t job = 0; job < instance->count; job++) {
            places[job] = (oracle_place){chosen[job].slot, chosen[job].processor};
        }
    }
    cr_assert_null(scratch.newest);
    return answer;
}

Test(auto_starts, waits_for_a_nested_window)
{
    const oracle_task tasks[] = {{0, 30, 10}, {5, 16, 10}};
    reslot_time starts[2];
    oracle_place places[2];
    cr_assert_eq(solve(&(oracle_instance){tasks, 2, 1}, starts, places), AUTO_SOLVED);
    cr_assert(places[0].slot == 15 && places[1].slot == 5);
}

Test(auto_starts, makes_only_as_many_processors_wait_as_it_must)
{
    const oracle_task tasks[] = {{0, 30, 10}, {0, 30, 10}, {0, 30, 10}, {5, 16, 10}, {6, 16, 10}};
    reslot_time starts[5];
    oracle_place places[5];
    cr_assert_eq(solve(&(oracle_instance){tasks, 5, 3}, starts, places), AUTO_SOLVED);
    cr_assert_arr_eq(starts, ((reslot_time[]){0, 5, 6, 10, 15}), sizeof starts);
}

static oracle_truth fits_by(oracle_method method, const oracle_instance *instance)
{
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    const oracle_truth fits = oracle_fits(instance, one, &(oracle_options){.method = method});
    mpq_clear(one);
    return fits;
}

/* Is there a schedule? The oracle's `method` must agree, and the schedule must be valid. */
static bool solve_under(oracle_method method, const oracle_instance *instance, int round)
{
    reslot_time starts[MOST_JOBS];
    oracle_place places[MOST_JOBS];
    const bool solved = solve(instance, starts, places) == AUTO_SOLVED;
    if (fits_by(method, instance) != (solved ? ORACLE_YES : ORACLE_NO) ||
        (solved && oracle_check_places(instance, places).kind != ORACLE_FLAWLESS)) {
        cr_assert_fail("round %d", round);
    }
    return solved;
}

Test(auto_starts, agrees_with_exhaustive_search)
{
    dice source = test_dice();
    size_t answers[2] = {0};
    for (int round = 0; round < 6000; round++) {
        oracle_task tasks[FEW_JOBS];
        const size_t count = (size_t)dice_between(&source, 2, FEW_JOBS);
        const uint32_t processors = (uint32_t)dice_between(&source, 1, 3);
        const oracle_instance instance =
            instance_roll(&source, INSTANCE_NESTED, count, processors, tasks);
        if (dice_one_in(&source, 4)) {
            instance_magnify(&source, INSTANCE_NESTED, tasks, count);
        }
        answers[solve_under(ORACLE_METHOD_EXHAUSTIVE, &instance, round)]++;
    }
    cr_assert(answers[false] > 500 && answers[true] > 500);
}

/* Windows round one point that about fill their time, and a few that are pinned at any tick. */
static void nest_deeply(dice *source, size_t count, uint32_t processors, oracle_task *tasks)
{
    const int64_t pinned = dice_between(source, 1, 5), blur = dice_between(source, 0, LENGTH - 1);
    const int64_t end = LENGTH * ((int64_t)(count / processors) + dice_between(source, 0, pinned));
    for (size_t job = 0; job < count; job++) {
        const int64_t inset = LENGTH * (int64_t)(job / 2 / processors);
        const int64_t at = dice_between(source, 0, end);
        tasks[job] = (int64_t)job < pinned
                         ? (oracle_task){at, at + LENGTH, LENGTH}
                         : (oracle_task){inset - dice_between(source, 0, blur),
                                         end - inset + dice_between(source, 0, blur), LENGTH};
    }
}

/* Barriers alone take steps here that grow with the cube of the count. */
Test(auto_starts, settles_deep_nesting_in_few_steps)
{
    dice source = test_dice();
    size_t answers[2] = {0};
    for (int round = 0; round < 300; round++) {
        oracle_task tasks[MOST_JOBS];
        const size_t count = round % 10 == 0 ? MOST_JOBS : (size_t)dice_between(&source, 20, 100);
        const uint32_t processors = (uint32_t)dice_between(&source, 1, 3);
        nest_deeply(&source, count, processors, tasks);
        const oracle_instance instance = {tasks, count, processors};
        answers[solve_under(ORACLE_METHOD_AUTO, &instance, round)]++;
    }
    cr_assert(answers[false] > 30 && answers[true] > 30);
}
