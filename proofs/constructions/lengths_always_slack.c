/*
 * Unequal lengths, with slack throughout. The horizon is cut into ceil(2/(2 - gamma)) blocks, and
 * holds enough unit tasks to fill all but one of them at gamma. A long task then claims a block.
 *
 * The paper's adversary picks the densest block. A trace cannot see the schedule, so each round
 * claims every block in turn: by the round's end the densest one has had to be cleared.
 */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    oracle_ratio eps = given->eps;
    if (eps.numerator >= eps.denominator) {
        return construction_refuse(error,
                                   "eps must be below 1: the blocks are 2/(1 - eps) in number");
    }
    uint64_t shortfall = eps.denominator - eps.numerator;
    uint64_t blocks = (2 * eps.denominator + shortfall - 1) / shortfall;
    uint64_t copies = given->processors;
    uint64_t units = construction_product(copies, (blocks - 1) * given->size);
    uint64_t claims = blocks * given->rounds;
    uint64_t span = given->size * (eps.denominator + eps.numerator);
    if (!construction_within_limits(units + construction_product(copies, 2 * claims),
                                    construction_product(blocks, span), error)) {
        return false;
    }
    oracle_time length = (oracle_time)eps.denominator;

    oracle_trace_init(trace, length, (uint32_t)copies);
    construction_insert(trace, 0, units, (oracle_task){0, (oracle_time)(blocks * span), length});
    for (uint64_t turn = 0; turn < claims; turn++) {
        if (turn > 0) {
            construction_delete(trace, units, copies);
        }
        oracle_time start = (oracle_time)(turn % blocks * span);
        construction_insert(
            trace, units, copies,
            (oracle_task){start, start + (oracle_time)span, (oracle_time)given->size * length});
    }
    return true;
}

const construction construction_lengths_always_slack = {
    .name = "lengths-always-slack",
    .summary = "unequal lengths; each round moves a share of all tasks, for any eps below 1",
    .size_counts = "units in the long task",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE | CONSTRUCTION_PROCESSORS | CONSTRUCTION_ROUNDS,
    .defaults = {.eps = {1, 4}, .size = 4, .processors = 1, .rounds = 1},
    .build = build,
};
