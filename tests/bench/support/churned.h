/* What a churn workload costs one allocator, once the horizon is full. */
#ifndef TESTS_BENCH_SUPPORT_CHURNED_H
#define TESTS_BENCH_SUPPORT_CHURNED_H

#include "fuzz/generate/churn.h"
#include "fuzz/play/player.h"

typedef struct bench_churned {
    double mean_moves;
    double tree_visits; /* a step: the work, whatever the caches make of it */
    double seconds;     /* of CPU time a step, the referee's included if there is one */
} bench_churned;

/* Ends the process if an insertion is refused or a promise is broken. */
bench_churned bench_churn(const char *allocator, const churn_recipe *recipe, uint64_t seed,
                          play_mode mode);

#endif
