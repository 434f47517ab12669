/* The fast method for unequal lengths, where the problem is NP-hard: a sweep for each gamma tried.
 */
#include "search/sweep.h"
#include "solve/method.h"
#include "solve/volume.h"
#include "solve/wide.h"

enum { DENOMINATOR_BITS = 96, PROBE_BUDGET = 20000 };

typedef struct climb {
    const oracle_instance *instance;
    uint32_t processors; /* no more than the tasks */
    oracle_job *jobs;
    mpz_t left, right;
} climb;

static void climb_init(climb *state, const oracle_instance *instance)
{
    state->instance = instance;
    state->processors = (uint32_t)MIN(instance->processors, instance->count);
    state->jobs = g_new(oracle_job, instance->count);
    mpz_inits(state->left, state->right, NULL);
}

static void climb_clear(climb *state)
{
    mpz_clears(state->left, state->right, NULL);
    g_free(state->jobs);
}

/* The sign of span - gamma * work. */
static int spare(climb *state, oracle_time span, mpq_srcptr gamma, oracle_wide work)
{
    mpz_mul_si(state->left, mpq_denref(gamma), span);
    oracle_wide_to_mpz(state->right, work);
    mpz_submul(state->left, state->right, mpq_numref(gamma));
    return mpz_sgn(state->left);
}

static oracle_long scaled(climb *state, mpz_srcptr factor, oracle_time ticks)
{
    mpz_mul_si(state->left, factor, ticks);
    return oracle_long_from_mpz(state->left);
}

/* Scales time by gamma's denominator. To pass gamma, every job must end a unit early. */
static oracle_truth attempt(climb *state, mpq_srcptr gamma, oracle_goal goal, oracle_effort effort)
{
    oracle_long margin = oracle_long_of(goal == ORACLE_PASS ? -1 : 0);
    for (size_t index = 0; index < state->instance->count; index++) {
        const oracle_task *task = &state->instance->tasks[index];
        if (spare(state, task->end - task->start, gamma, task->length) < (goal == ORACLE_PASS)) {
            return ORACLE_NO;
        }
        oracle_job *job = &state->jobs[index];
        *job = (oracle_job){
            .sides = ORACLE_FIRST, .processor = ORACLE_ANY_PROCESSOR, .label = (uint32_t)index};
        job->start = scaled(state, mpq_denref(gamma), task->start);
        job->end = oracle_long_add(scaled(state, mpq_denref(gamma), task->end), margin);
        job->length = scaled(state, mpq_numref(gamma), task->length);
    }
    return oracle_sweep(state->jobs, state->instance->count, state->processors, effort);
}

/* Lays out the sequences just found at `gamma`, and sets `allowed` to no more than they allow. */
static void lay_out(climb *state, mpq_srcptr gamma, oracle_booking *schedule, mpq_ptr allowed)
{
    oracle_booking *last = g_new0(oracle_booking, state->processors);
    mpq_set(allowed, gamma);
    for (size_t position = 0; position < state->instance->count; position++) {
        const oracle_job *job = &state->jobs[position];
        const oracle_task *task = &state->instance->tasks[job->label];
        oracle_booking *run = &last[job->processor];
        if (run->work == 0 || spare(state, task->start - run->anchor, gamma, run->work) >= 0) {
            *run = (oracle_booking){.processor = job->processor, .anchor = task->start};
        }
        run->task = job->label;
        if (schedule) {
            schedule[position] = *run;
        }
        run->work += task->length;
        if (spare(state, task->end - run->anchor, allowed, run->work) < 0) {
            oracle_wide_ratio(allowed, task->end - run->anchor, run->work);
        }
    }
    g_free(last);
}

/* Gives the answer the sequences just found, stretched as far as they go: Newton from above. */
static void adopt(climb *state, mpq_srcptr above, oracle_answer *answer)
{
    mpq_t allowed;
    mpq_init(allowed);
    mpq_set(allowed, above);
    do {
        mpq_set(answer->gamma, allowed);
        lay_out(state, answer->gamma, answer->schedule, allowed);
    } while (!mpq_equal(allowed, answer->gamma));
    mpq_clear(allowed);
}

/* Halves the room below `ceiling` with a short search. A ceiling is only a guide, never a bound. */
static void probe(climb *state, mpq_ptr ceiling, mpq_srcptr bound, oracle_deadline deadline,
                  oracle_answer *answer)
{
    mpq_t middle;
    mpq_init(middle);
    mpq_add(middle, answer->gamma, ceiling);
    mpq_mul_2exp(middle, middle, DENOMINATOR_BITS - 1);
    mpz_fdiv_q(mpq_numref(middle), mpq_numref(middle), mpq_denref(middle));
    mpz_set_ui(mpq_denref(middle), 1);
    mpq_div_2exp(middle, middle, DENOMINATOR_BITS);
    if (mpq_cmp(middle, answer->gamma) <= 0) {
        mpq_set(ceiling, bound);
    } else if (attempt(state, middle, ORACLE_REACH, (oracle_effort){deadline, PROBE_BUDGET}) ==
               ORACLE_YES) {
        adopt(state, bound, answer);
    } else {
        mpq_set(ceiling, middle);
    }
    mpq_clear(middle);
}

static bool maximize(const oracle_instance *instance, oracle_deadline deadline,
                     oracle_answer *answer)
{
    climb state;
    climb_init(&state, instance);
    mpq_t bound;
    mpq_t ceiling;
    mpq_inits(bound, ceiling, NULL);
    size_t crowd_count;
    size_t *crowd = oracle_volume_bound(instance, bound, &crowd_count);

    /* All the tasks together then take less than a tick, which fits without a step back. */
    oracle_wide_ratio(ceiling, 1, (oracle_wide)ORACLE_TIME_MAX * (oracle_wide)instance->count);
    oracle_effort effort = {deadline, ORACLE_NO_BUDGET};
    oracle_truth better = attempt(&state, ceiling, ORACLE_REACH, effort);
    mpq_set(ceiling, bound);
    while (better == ORACLE_YES) {
        adopt(&state, bound, answer);
        probe(&state, ceiling, bound, deadline, answer);
        if (mpq_equal(answer->gamma, bound)) {
            better = ORACLE_NO;
        } else if (oracle_deadline_passed(deadline)) {
            better = ORACLE_UNDECIDED;
        } else {
            better = attempt(&state, answer->gamma, ORACLE_PASS, effort);
        }
    }
    if (answer->schedule && mpq_equal(answer->gamma, bound)) {
        answer->tight = g_steal_pointer(&crowd);
        answer->tight_count = crowd_count;
    }
    g_free(crowd);
    mpq_clears(bound, ceiling, NULL);
    climb_clear(&state);
    return better == ORACLE_NO;
}

static oracle_truth fits(const oracle_instance *instance, mpq_srcptr gamma, oracle_goal goal,
                         oracle_deadline deadline)
{
    if (mpz_sizeinbase(mpq_denref(gamma), 2) > DENOMINATOR_BITS) {
        return oracle_fits_by_maximum(&oracle_unequal_solver, instance, gamma, goal, deadline);
    }
    climb state;
    climb_init(&state, instance);
    oracle_truth found = attempt(&state, gamma, goal, (oracle_effort){deadline, ORACLE_NO_BUDGET});
    climb_clear(&state);
    return found;
}

/* Unequal lengths have no insertion range. */
const oracle_solver oracle_unequal_solver = {.fits = fits, .maximize = maximize};
