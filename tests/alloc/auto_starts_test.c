/* The exact solver alone. Its judge is exhaustive search, which uses no barriers. */
#include "alloc/auto/exact/problem.h"
#include "alloc/auto/match.h"
#include "fuzz/generate/instances.h"
#include "oracle/answer.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { MOST_JOBS = 8 };

/* All three steps, for jobs that have no homes. Sets `starts` and `places` on success. */
static auto_answer solve(const oracle_instance *instance, reslot_time *starts, oracle_place *places)
{
    const reslot_heap heap = reslot_heap_over(NULL);
    auto_scratch scratch = {.heap = &heap, .steps_left = AUTO_UNLIMITED};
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

Test(auto_starts, agrees_with_exhaustive_search)
{
    dice source = test_dice();
    mpq_t one;
    mpq_init(one);
    mpq_set_ui(one, 1, 1);
    size_t answers[2] = {0};
    for (int round = 0; round < 6000; round++) {
        oracle_task tasks[MOST_JOBS];
        const size_t count = (size_t)dice_between(&source, 2, MOST_JOBS);
        const uint32_t processors = (uint32_t)dice_between(&source, 1, 3);
        const oracle_instance instance =
            instance_roll(&source, INSTANCE_NESTED, count, processors, tasks);
        if (dice_one_in(&source, 4)) {
            instance_magnify(&source, INSTANCE_NESTED, tasks, count);
        }
        reslot_time starts[MOST_JOBS];
        oracle_place places[MOST_JOBS];
        const bool solved = solve(&instance, starts, places) == AUTO_SOLVED;
        const oracle_options options = {.method = ORACLE_METHOD_EXHAUSTIVE};
        if (oracle_fits(&instance, one, &options) != (solved ? ORACLE_YES : ORACLE_NO) ||
            (solved && oracle_check_places(&instance, places).kind != ORACLE_FLAWLESS)) {
            cr_assert_fail("round %d", round);
        }
        answers[solved]++;
    }
    cr_assert(answers[false] > 500 && answers[true] > 500);
    mpq_clear(one);
}
