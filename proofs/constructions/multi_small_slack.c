/*
 * Small slack on several processors. Staggered windows chain the tasks to their processors in turn.
 * Swapping the middle group for one with a task fewer shifts the chains on one side by a processor.
 */
#include "proofs/constructions/construction.h"

typedef struct stagger {
    oracle_time length;
    oracle_time half_step; /* windows start two of these apart */
    oracle_time span;
} stagger;

static void insert_staggered(oracle_trace *trace, const stagger *shape, oracle_id first,
                             uint64_t count, oracle_time start)
{
    for (uint64_t index = 0; index < count; index++, start += 2 * shape->half_step) {
        oracle_trace_insert(trace, first + index, start, start + shape->span);
    }
}

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    uint64_t processors = given->processors;
    if (processors < 2) {
        return construction_refuse(error, "it needs at least 2 processors");
    }
    uint64_t half_step = given->eps.denominator + given->eps.numerator;
    uint64_t span = 2 * processors * half_step;
    uint64_t count = (2 * given->size + 1) * processors;
    if (!construction_within_limits(count + given->rounds * (2 * processors - 1),
                                    construction_product(given->size + 2, span), error)) {
        return false;
    }
    stagger shape = {.length = (oracle_time)(2 * processors * given->eps.denominator),
                     .half_step = (oracle_time)half_step,
                     .span = (oracle_time)span};

    oracle_trace_init(trace, shape.length, (uint32_t)processors);
    insert_staggered(trace, &shape, 0, count,
                     2 * shape.half_step - (oracle_time)given->size * shape.span);
    oracle_id middle = given->size * processors;
    for (uint64_t round = 0; round < given->rounds; round++) {
        if (round % 2 == 0) {
            construction_delete(trace, middle, processors);
            insert_staggered(trace, &shape, count, processors - 1, 3 * shape.half_step);
        } else {
            construction_delete(trace, count, processors - 1);
            insert_staggered(trace, &shape, middle, processors, 2 * shape.half_step);
        }
    }
    return true;
}

const construction construction_multi_small_slack = {
    .name = "multi-small-slack",
    .summary = "equal windows; each round moves size * p tasks while eps < 1/(4p - 1)",
    .size_counts = "groups on each side of the middle one",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE | CONSTRUCTION_PROCESSORS | CONSTRUCTION_ROUNDS,
    .defaults = {.eps = {1, 16}, .size = 4, .processors = 2, .rounds = 4},
    .build = build,
};
