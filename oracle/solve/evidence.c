/* Turns a method's result into a whole answer, and has it checked. */
#include "solve/method.h"
#include "solve/minimal_subset.h"
#include "solve/volume.h"

#include <stdlib.h>

enum {
    SEARCH_PERCENT = 75, /* the rest of the time is the checker's */
    OWN_METHOD_TASKS = 32
};

typedef struct subset {
    const oracle_instance *whole;
    const oracle_answer *answer;
    const oracle_solver *solver;
    oracle_deadline deadline;
    oracle_task *tasks;
} subset;

static int compare_indices(const void *left, const void *right)
{
    return (*(const size_t *)left > *(const size_t *)right) -
           (*(const size_t *)left < *(const size_t *)right);
}

/* The tight tasks that are not OUT, or all of them when `standing` is null. */
static oracle_instance gather(const subset *state, const oracle_standing *standing)
{
    oracle_instance part = {state->tasks, 0, state->whole->processors};
    for (size_t member = 0; member < state->answer->tight_count; member++) {
        if (!standing || standing[member] != ORACLE_OUT) {
            state->tasks[part.count++] = state->whole->tasks[state->answer->tight[member]];
        }
    }
    return part;
}

static oracle_truth passes(void *context, oracle_standing *standing, size_t dropped)
{
    (void)dropped;
    const subset *state = context;
    oracle_instance part = gather(state, standing);
    return part.count == 0
               ? ORACLE_YES
               : state->solver->fits(&part, state->answer->gamma, ORACLE_PASS, state->deadline);
}

static void minimize_tight(subset *state, oracle_answer *answer)
{
    oracle_standing *standing = g_new(oracle_standing, answer->tight_count);
    for (size_t member = 0; member < answer->tight_count; member++) {
        standing[member] = ORACLE_OPEN;
    }
    answer->minimal =
        oracle_minimal_subset(standing, answer->tight_count, passes, state, state->deadline);
    size_t kept = 0;
    for (size_t member = 0; member < answer->tight_count; member++) {
        if (standing[member] != ORACLE_OUT) {
            answer->tight[kept++] = answer->tight[member];
        }
    }
    answer->tight_count = kept;
    g_free(standing);
}

static void complete_tight(const oracle_instance *instance, const oracle_solver *solver,
                           oracle_deadline deadline, oracle_answer *answer)
{
    if (!answer->tight) {
        answer->tight = g_new(size_t, instance->count);
        for (; answer->tight_count < instance->count; answer->tight_count++) {
            answer->tight[answer->tight_count] = answer->tight_count;
        }
    }
    subset state = {instance, answer, solver, deadline, g_new(oracle_task, answer->tight_count)};
    if (!answer->minimal) {
        /* The slow methods can name a large set, but not solve it again for each of its tasks. */
        if (answer->tight_count > OWN_METHOD_TASKS) {
            state.solver = oracle_solver_for(instance, NULL);
        }
        minimize_tight(&state, answer);
    }
    qsort(answer->tight, answer->tight_count, sizeof *answer->tight, compare_indices);
    oracle_instance part = gather(&state, NULL);
    if (oracle_lengths_equal(&part)) {
        oracle_equal_argue(&part, answer);
    }
    g_free(state.tasks);
}

static int compare_anchors(const void *left_pointer, const void *right_pointer)
{
    const oracle_booking *left = left_pointer;
    const oracle_booking *right = right_pointer;
    if (left->anchor != right->anchor) {
        return left->anchor < right->anchor ? -1 : 1;
    }
    return (left->task > right->task) - (left->task < right->task);
}

/* At gamma 0 no task takes any time. */
static void book_points(const oracle_instance *instance, oracle_answer *answer)
{
    for (size_t task = 0; task < instance->count; task++) {
        answer->schedule[task] =
            (oracle_booking){.task = (uint32_t)task, .anchor = instance->tasks[task].start};
    }
    qsort(answer->schedule, instance->count, sizeof *answer->schedule, compare_anchors);
}

/* Replaces the tight set with one that needs no search to find or to check. */
static void settle_for_volume(const oracle_instance *instance, oracle_answer *answer)
{
    g_free(answer->tight);
    g_free(g_steal_pointer(&answer->steps));
    answer->step_count = 0;
    answer->tight = oracle_volume_bound(instance, answer->at_most, &answer->tight_count);
    answer->minimal = answer->tight_count == 1;
    answer->outcome = mpq_equal(answer->gamma, answer->at_most) ? ORACLE_EXACT : ORACLE_BOUNDED;
}

static oracle_truth conclude(const oracle_instance *instance, const oracle_options *options,
                             oracle_answer *answer)
{
    answer->feasible = ORACLE_UNDECIDED;
    if (mpq_cmp_ui(answer->gamma, 1, 1) >= 0) {
        answer->feasible = ORACLE_YES;
    } else if (mpq_cmp_ui(answer->at_most, 1, 1) < 0) {
        answer->feasible = ORACLE_NO;
    }
    return oracle_check(instance, answer, options, &answer->fault);
}

static void run_method(const oracle_instance *instance, const oracle_options *options,
                       oracle_deadline deadline, oracle_answer *answer)
{
    const oracle_solver *solver = oracle_solver_for(instance, options);
    size_t point = oracle_find_point(instance);
    if (point < instance->count) {
        answer->tight = g_memdup2(&point, sizeof point);
        answer->tight_count = 1;
        answer->minimal = true;
    } else if (solver->maximize(instance, deadline, answer)) {
        mpq_set(answer->at_most, answer->gamma);
        complete_tight(instance, solver, deadline, answer);
    } else {
        settle_for_volume(instance, answer);
    }
    if (mpq_sgn(answer->gamma) == 0) {
        book_points(instance, answer);
    }
}

oracle_outcome oracle_solve(const oracle_instance *instance, const oracle_options *options,
                            oracle_answer *answer)
{
    *answer = (oracle_answer){.outcome = ORACLE_NO_TASKS, .feasible = ORACLE_YES, .minimal = true};
    mpq_inits(answer->gamma, answer->at_most, NULL);
    if (instance->count == 0) {
        return answer->outcome;
    }
    oracle_truth sound = ORACLE_NO;
    answer->fault = "there are too many tasks";
    if (instance->count <= ORACLE_TASKS_MAX) {
        oracle_deadline end = oracle_deadline_in(options, 100);
        answer->outcome = ORACLE_EXACT;
        answer->minimal = false;
        answer->schedule = g_new0(oracle_booking, instance->count);
        answer->schedule_count = instance->count;
        run_method(instance, options, oracle_deadline_in(options, SEARCH_PERCENT), answer);

        int64_t left = (end.microseconds - g_get_monotonic_time()) / 1000;
        oracle_options rest = {.milliseconds = (uint64_t)MAX(left, 1)};
        sound = conclude(instance, &rest, answer);
        if (sound == ORACLE_UNDECIDED) {
            settle_for_volume(instance, answer);
            sound = conclude(instance, &rest, answer);
        }
    }
    if (sound != ORACLE_YES) {
        answer->outcome = ORACLE_REJECTED;
        answer->feasible = ORACLE_UNDECIDED;
    }
    return answer->outcome;
}
