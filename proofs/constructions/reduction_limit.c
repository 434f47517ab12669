/* The limit of the reduction to one processor: a task for each processor, all in one window. */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    (void)error;
    oracle_time length = (oracle_time)given->eps.denominator;
    oracle_trace_init(trace, length, (uint32_t)given->processors);
    construction_insert(trace, 0, given->processors,
                        (oracle_task){0, length + (oracle_time)given->eps.numerator, length});
    return true;
}

const construction construction_reduction_limit = {
    .name = "reduction-limit",
    .summary = "p tasks in one window, which the reduction refuses while eps < (p - 1)/ceil(p/2)",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_PROCESSORS,
    .defaults = {.eps = {1, 2}, .processors = 3},
    .build = build,
};
