/* The insertion range as two linear programs: the task's earliest slot, and the same mirrored. */
#include "lp/model.h"

static bool earliest_slot(oracle_model *model, size_t rank, oracle_deadline deadline,
                          oracle_time *slot)
{
    model->program.objective = rank;
    if (!oracle_model_solve(model, deadline)) {
        return false;
    }
    *slot = mpz_get_si(model->timings[rank].slot);
    return true;
}

static oracle_truth find_range(oracle_model *model, size_t inserted, oracle_deadline deadline,
                               oracle_time *start, oracle_time *end)
{
    if (!model->ordered || !oracle_model_solve(model, deadline)) {
        return ORACLE_UNDECIDED;
    }
    if (mpq_cmp_ui(model->gamma, 1, 1) < 0) {
        return ORACLE_NO;
    }
    size_t count = model->program.count;
    size_t rank = 0;
    for (size_t later = 1; later < count; later++) {
        oracle_link in_order = {later - 1, later, false};
        g_array_append_val(model->program.links, in_order);
        rank = model->indices[later] == inserted ? later : rank;
    }
    oracle_time earliest;
    oracle_time mirrored;
    if (!earliest_slot(model, rank, deadline, &earliest)) {
        return ORACLE_UNDECIDED;
    }
    oracle_model_mirror(model);
    if (!earliest_slot(model, count - 1 - rank, deadline, &mirrored)) {
        return ORACLE_UNDECIDED;
    }
    *start = earliest;
    *end = -mirrored;
    return ORACLE_YES;
}

oracle_truth oracle_lp_range(const oracle_instance *instance, size_t inserted,
                             oracle_deadline deadline, oracle_time *start, oracle_time *end)
{
    oracle_glpk_state glpk = oracle_glpk_enter();
    oracle_model model;
    oracle_model_init(&model, instance);
    oracle_truth found = find_range(&model, inserted, deadline, start, end);
    oracle_model_clear(&model);
    oracle_glpk_leave(glpk);
    return found;
}
