/*
 * Unequal lengths, with slack only before each insertion. Two long tasks fill the left half of the
 * horizon, then the right half, and drive the unit tasks from side to side.
 */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    uint64_t copies = given->processors;
    uint64_t units = copies * given->size;
    uint64_t stretched = given->size * (given->eps.denominator + given->eps.numerator);
    if (!construction_within_limits(units + copies * (4 * given->rounds + 2), 4 * stretched,
                                    error)) {
        return false;
    }
    oracle_time length = (oracle_time)given->eps.denominator;
    oracle_time quarter = (oracle_time)stretched;
    oracle_time first_length = (oracle_time)given->size * length;

    oracle_trace_init(trace, length, (uint32_t)copies);
    construction_insert(trace, 0, units, (oracle_task){quarter, 3 * quarter, length});
    for (uint64_t round = 0; round <= given->rounds; round++) {
        oracle_time start = round % 2 == 0 ? 0 : 2 * quarter;
        oracle_time end = start + 2 * quarter;
        oracle_id first = units + round % 2 * 2 * copies;
        construction_insert(trace, first, copies, (oracle_task){start, end, first_length});
        construction_insert(trace, first + copies, copies,
                            (oracle_task){start, end, 2 * quarter - first_length});
        if (round < given->rounds) {
            construction_delete(trace, first, 2 * copies);
        }
    }
    return true;
}

const construction construction_lengths_before_insertion = {
    .name = "lengths-before-insertion",
    .summary = "unequal lengths; each round moves every unit task, however large eps is",
    .size_counts = "unit tasks for each processor",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE | CONSTRUCTION_PROCESSORS | CONSTRUCTION_ROUNDS,
    .defaults = {.eps = {1, 1}, .size = 4, .processors = 1, .rounds = 4},
    .build = build,
};
