/*
 * Small slack with windows of two lengths. Each group is a wide window with narrow ones in its
 * middle, and the wide task runs to their left or to their right. A task that comes and goes at
 * alternate ends of the row tips every wide task over.
 *
 * For groups of m > 1 the paper does not give that task's window. It is a narrow one here, which
 * keeps the ratio of window lengths at 1 + 2/m.
 */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    uint64_t copies = given->processors;
    uint64_t stretched = given->eps.denominator + given->eps.numerator;
    uint64_t periods = (given->size + 2) * (given->group + 1);
    if (!construction_within_limits(
            construction_product(copies, given->size * (given->group + 1) + 2 * given->rounds + 1),
            construction_product(periods, stretched), error)) {
        return false;
    }
    oracle_time length = (oracle_time)given->eps.denominator;
    oracle_time margin = (oracle_time)stretched;
    oracle_time narrow = (oracle_time)given->group * margin;
    oracle_time period = narrow + margin;

    oracle_trace_init(trace, length, (uint32_t)copies);
    oracle_id next = 0;
    oracle_time start = period;
    for (uint64_t group = 0; group < given->size; group++, start += period) {
        construction_insert(trace, next, copies,
                            (oracle_task){start, start + period + margin, length});
        construction_insert(trace, next + copies, copies * given->group,
                            (oracle_task){start + margin, start + period, length});
        next += copies * (given->group + 1);
    }

    const oracle_task ends[] = {{period, period + narrow, length},
                                {start + margin - narrow, start + margin, length}};
    construction_insert(trace, next, copies, ends[0]);
    for (uint64_t round = 1; round <= given->rounds; round++) {
        construction_delete(trace, next + (1 - round % 2) * copies, copies);
        construction_insert(trace, next + round % 2 * copies, copies, ends[round % 2]);
    }
    return true;
}

const construction construction_variable_small_slack = {
    .name = "variable-small-slack",
    .summary = "nested windows; each round moves a task a group while eps < 1/(2 group + 1)",
    .size_counts = "groups",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE | CONSTRUCTION_GROUP | CONSTRUCTION_PROCESSORS |
             CONSTRUCTION_ROUNDS,
    .defaults = {.eps = {1, 4}, .size = 8, .group = 1, .processors = 1, .rounds = 4},
    .build = build,
};
