/* Hands each question to the method asked for, once the trivial instances are out of the way. */
#include "solve/method.h"

const oracle_solver *oracle_solver_for(const oracle_instance *instance,
                                       const oracle_options *options)
{
    oracle_method method = options ? options->method : ORACLE_METHOD_AUTO;
    if (method == ORACLE_METHOD_LP) {
        return &oracle_lp_solver;
    }
    if (method == ORACLE_METHOD_EXHAUSTIVE) {
        return &oracle_exhaustive_solver;
    }
    return oracle_lengths_equal(instance) ? &oracle_equal_solver : &oracle_unequal_solver;
}

/* The polynomial method never gives up, so its many tiny calls are spared a look at the clock. */
static oracle_deadline deadline_for(const oracle_solver *solver, const oracle_options *options)
{
    return solver == &oracle_equal_solver ? (oracle_deadline){INT64_MAX}
                                          : oracle_deadline_in(options, 100);
}

oracle_truth oracle_fits(const oracle_instance *instance, mpq_srcptr gamma,
                         const oracle_options *options)
{
    if (instance->count > ORACLE_TASKS_MAX) {
        return ORACLE_UNDECIDED;
    }
    if (instance->count == 0 || mpq_sgn(gamma) <= 0) {
        return ORACLE_YES;
    }
    if (oracle_find_point(instance) < instance->count) {
        return ORACLE_NO;
    }
    const oracle_solver *solver = oracle_solver_for(instance, options);
    return solver->fits(instance, gamma, ORACLE_REACH, deadline_for(solver, options));
}

bool oracle_gamma(const oracle_instance *instance, const oracle_options *options, mpq_ptr gamma)
{
    if (instance->count == 0 || instance->count > ORACLE_TASKS_MAX) {
        return false;
    }
    if (oracle_find_point(instance) < instance->count) {
        mpq_set_ui(gamma, 0, 1);
        return true;
    }
    const oracle_solver *solver = oracle_solver_for(instance, options);
    oracle_answer answer = {0};
    mpq_init(answer.gamma);
    bool decided = solver->maximize(instance, deadline_for(solver, options), &answer);
    if (decided) {
        mpq_swap(gamma, answer.gamma);
    }
    mpq_clear(answer.gamma);
    return decided;
}

oracle_truth oracle_insertion_range(const oracle_instance *instance, size_t inserted,
                                    const oracle_options *options, oracle_time *start,
                                    oracle_time *end)
{
    if (instance->count > ORACLE_TASKS_MAX || inserted >= instance->count ||
        !oracle_lengths_equal(instance)) {
        return ORACLE_UNDECIDED;
    }
    if (oracle_find_point(instance) < instance->count) {
        return ORACLE_NO;
    }
    const oracle_solver *solver = oracle_solver_for(instance, options);
    return solver->range(instance, inserted, deadline_for(solver, options), start, end);
}
