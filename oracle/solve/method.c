/* What the methods have in common. It calls none of them by name, so they can all call it. */
#include "solve/method.h"

bool oracle_lengths_equal(const oracle_instance *instance)
{
    for (size_t task = 1; task < instance->count; task++) {
        if (instance->tasks[task].length != instance->tasks[0].length) {
            return false;
        }
    }
    return true;
}

size_t oracle_find_point(const oracle_instance *instance)
{
    size_t task = 0;
    while (task < instance->count && instance->tasks[task].start < instance->tasks[task].end) {
        task++;
    }
    return task;
}

oracle_truth oracle_fits_by_maximum(const oracle_solver *solver, const oracle_instance *instance,
                                    mpq_srcptr gamma, oracle_goal goal, oracle_deadline deadline)
{
    oracle_answer answer = {0};
    mpq_init(answer.gamma);
    bool exact = solver->maximize(instance, deadline, &answer);
    int margin = mpq_cmp(answer.gamma, gamma);
    mpq_clear(answer.gamma);
    if (margin > 0 || (margin == 0 && goal == ORACLE_REACH)) {
        return ORACLE_YES;
    }
    return exact ? ORACLE_NO : ORACLE_UNDECIDED;
}
