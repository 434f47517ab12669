/* Every construction, in the order of the paper, and then the workloads. */
#include "proofs/constructions/construction.h"

#include <string.h>

static const construction *const constructions[] = {
    &construction_lower_bound,
    &construction_variable_small_slack,
    &construction_alignment_remark,
    &construction_alignment_loss,
    &construction_reallocation_requirement,
    &construction_underallocation_requirement,
    &construction_non_genericity,
    &construction_aligned_chain,
    &construction_reduction_limit,
    &construction_multi_small_slack,
    &construction_lengths_before_insertion,
    &construction_lengths_always_slack,
    &construction_churn,
    &construction_churn_planted,
    &construction_churn_mixed,
    &construction_random,
    &construction_slots_first,
    &construction_squeeze,
    &construction_equal,
    &construction_mixed,
    &construction_log,
    &construction_wide,
    &construction_deadline,
};

const construction *construction_at(size_t index)
{
    return index < G_N_ELEMENTS(constructions) ? constructions[index] : NULL;
}

const construction *construction_named(const char *name)
{
    for (size_t index = 0; index < G_N_ELEMENTS(constructions); index++) {
        if (strcmp(constructions[index]->name, name) == 0) {
            return constructions[index];
        }
    }
    return NULL;
}
