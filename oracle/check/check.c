/* The checker: verifies an answer from its evidence, with none of the solvers' code. */
#include "check/orders.h"
#include "solve/wide.h"

/* All times are multiplied by gamma's denominator. */
static const char *schedule_fault(const oracle_instance *instance, const oracle_answer *answer)
{
    if (answer->schedule_count != instance->count || mpq_sgn(answer->gamma) < 0) {
        return "the schedule is not one for these tasks";
    }
    mpz_srcptr stretch = mpq_numref(answer->gamma);
    mpz_srcptr scale = mpq_denref(answer->gamma);
    size_t processors = MIN(instance->processors, instance->count);
    bool *seen = g_new0(bool, instance->count);
    mpz_t *busy_until = g_new(mpz_t, processors);
    for (size_t processor = 0; processor < processors; processor++) {
        mpz_init(busy_until[processor]);
        mpz_mul_si(busy_until[processor], scale, -ORACLE_TIME_MAX);
    }
    mpz_t slot;
    mpz_t edge;
    mpz_inits(slot, edge, NULL);
    const char *fault = NULL;
    for (size_t position = 0; position < instance->count && !fault; position++) {
        const oracle_booking *booking = &answer->schedule[position];
        if (booking->task >= instance->count || seen[booking->task] ||
            booking->processor >= processors) {
            fault = "the schedule repeats a task, or names an unknown task or processor";
            break;
        }
        seen[booking->task] = true;
        const oracle_task *task = &instance->tasks[booking->task];
        mpz_ptr finish = busy_until[booking->processor];
        mpz_mul_si(slot, scale, booking->anchor);
        oracle_wide_to_mpz(edge, booking->work);
        mpz_addmul(slot, edge, stretch);
        fault = mpz_cmp(slot, finish) < 0 ? "two slots overlap" : NULL;
        mpz_mul_si(edge, scale, task->start);
        fault = mpz_cmp(slot, edge) < 0 ? "a slot starts before its window" : fault;
        mpz_set(finish, slot);
        mpz_addmul_ui(finish, stretch, (unsigned long)task->length);
        mpz_mul_si(edge, scale, task->end);
        fault = mpz_cmp(finish, edge) > 0 ? "a slot ends after its window" : fault;
    }
    for (size_t processor = 0; processor < processors; processor++) {
        mpz_clear(busy_until[processor]);
    }
    mpz_clears(slot, edge, NULL);
    g_free(busy_until);
    g_free(seen);
    return fault;
}

/* How many times `work`, stretched by more than `bound`, goes into `span`; at most INT32_MAX. */
static oracle_wide times_into(oracle_wide span, oracle_wide work, mpq_srcptr bound)
{
    if (span <= 0 || mpq_sgn(bound) <= 0) {
        return span <= 0 ? 0 : INT32_MAX;
    }
    mpq_t ratio;
    mpq_init(ratio);
    oracle_wide_ratio(ratio, span, work);
    mpq_div(ratio, ratio, bound);
    mpz_ptr whole = mpq_numref(ratio);
    mpz_cdiv_q(whole, whole, mpq_denref(ratio));
    long times = mpz_fits_sint_p(whole) ? mpz_get_si(whole) - 1 : INT32_MAX;
    mpq_clear(ratio);
    return times;
}

/* Follows the steps, for equal lengths. See oracle_step. */
static bool steps_hold(const oracle_instance *tight, const oracle_answer *answer)
{
    const oracle_step *steps = answer->steps;
    oracle_wide before = 0;
    /* An argument that comes back to where it began, or later, needs no count to start from. */
    if (steps[answer->step_count - 1].to < steps[0].from) {
        for (size_t task = 0; task < tight->count; task++) {
            before += tight->tasks[task].start < steps[0].from;
        }
    }
    for (const oracle_step *step = steps; step < steps + answer->step_count; step++) {
        size_t inside = 0;
        for (const oracle_task *task = tight->tasks; task < tight->tasks + tight->count; task++) {
            inside += step->to <= task->start && task->end <= step->end;
        }
        if (inside == 0 || (step > steps && step->from != step[-1].to)) {
            return false;
        }
        oracle_wide span = (oracle_wide)step->end - step->from;
        before += tight->processors * times_into(span, tight->tasks[0].length, answer->at_most);
        before -= (oracle_wide)inside;
    }
    return before < 0;
}

static oracle_truth cannot_pass(const oracle_instance *tight, const oracle_answer *answer,
                                const oracle_options *options)
{
    mpq_srcptr bound = answer->at_most;
    oracle_task hull = tight->tasks[0];
    if (tight->count == 1) {
        return times_into(hull.end - hull.start, hull.length, bound) == 0 ? ORACLE_YES : ORACLE_NO;
    }
    oracle_wide work = 0;
    bool equal = true;
    for (const oracle_task *task = tight->tasks; task < tight->tasks + tight->count; task++) {
        hull.start = MIN(hull.start, task->start);
        hull.end = MAX(hull.end, task->end);
        equal = equal && task->length == hull.length;
        work += task->length;
    }
    oracle_wide span = hull.end - hull.start;
    if (times_into(span * tight->processors, work, bound) == 0 ||
        (equal && tight->processors * times_into(span, hull.length, bound) < tight->count)) {
        return ORACLE_YES;
    }
    if (answer->step_count > 0) {
        return equal && steps_hold(tight, answer) ? ORACLE_YES : ORACLE_NO;
    }
    return oracle_no_order_passes(tight, bound, oracle_deadline_in(options, 100));
}

static const char *claims_fault(const oracle_instance *instance, const oracle_answer *answer)
{
    int gap = mpq_cmp(answer->at_most, answer->gamma);
    if (answer->outcome == ORACLE_EXACT ? gap != 0
                                        : answer->outcome != ORACLE_BOUNDED || gap <= 0) {
        return "the outcome does not match the bounds";
    }
    if ((answer->feasible == ORACLE_YES) != (mpq_cmp_ui(answer->gamma, 1, 1) >= 0) ||
        (answer->feasible == ORACLE_NO) != (mpq_cmp_ui(answer->at_most, 1, 1) < 0)) {
        return "feasibility does not match the bounds";
    }
    for (size_t member = 0; member < answer->tight_count; member++) {
        if (answer->tight[member] >= instance->count ||
            (member > 0 && answer->tight[member] <= answer->tight[member - 1])) {
            return "the tight set repeats a task, or names an unknown one";
        }
    }
    return answer->tight_count == 0 ? "the tight set is empty" : NULL;
}

oracle_truth oracle_check(const oracle_instance *instance, const oracle_answer *answer,
                          const oracle_options *options, const char **fault)
{
    if (instance->count == 0) {
        bool right = answer->outcome == ORACLE_NO_TASKS && answer->feasible == ORACLE_YES;
        *fault = right ? NULL : "the answer is not the one for no tasks";
        return right ? ORACLE_YES : ORACLE_NO;
    }
    *fault = claims_fault(instance, answer);
    *fault = *fault ? *fault : schedule_fault(instance, answer);
    if (*fault) {
        return ORACLE_NO;
    }
    oracle_task *tasks = g_new(oracle_task, answer->tight_count);
    for (size_t member = 0; member < answer->tight_count; member++) {
        tasks[member] = instance->tasks[answer->tight[member]];
    }
    oracle_instance tight = {tasks, answer->tight_count, instance->processors};
    oracle_truth sound = cannot_pass(&tight, answer, options);
    *fault = sound == ORACLE_NO ? "the tight set is not shown to limit gamma" : NULL;
    g_free(tasks);
    return sound;
}
