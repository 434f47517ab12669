/*
 * The Non-Genericity state. Slots are packed from time 0 in nested aligned windows, each 2 gamma
 * times the last, and a new task in the smallest pushes one task out of each.
 *
 * The paper gives the first task no window, and defines one window too few. Here the first task
 * shares the window of the second, and the sequence of windows goes on one step.
 */
#include "proofs/constructions/construction.h"

static bool build(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    uint64_t gamma = given->eps.numerator / given->eps.denominator + 1;
    if (given->eps.numerator % given->eps.denominator != 0 || (gamma & (gamma - 1)) != 0) {
        return construction_refuse(error, "gamma, which is eps + 1, must be a power of two");
    }
    uint64_t growth = 2 * gamma;
    uint64_t count = 1;
    for (uint64_t level = 0; level < given->size; level++) {
        count = construction_product(count, growth);
    }
    if (!construction_within_limits(count + 1, construction_product(count, growth), error)) {
        return false;
    }

    oracle_trace_init(trace, 1, 1);
    uint64_t filled = growth; /* the smallest window that holds the slot */
    for (uint64_t slot = 0; slot < count; slot++) {
        if (slot == filled) {
            filled *= growth;
        }
        oracle_trace_load(trace, slot, 0, (oracle_time)(filled * growth),
                          (oracle_place){.slot = (oracle_time)slot});
    }
    oracle_trace_insert(trace, count, 0, (oracle_time)growth);
    return true;
}

const construction construction_non_genericity = {
    .name = "non-genericity",
    .summary = "an aligned insert state that takes a move a level, however large gamma is",
    .size_counts = "levels",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_SIZE,
    .defaults = {.eps = {1, 1}, .size = 3},
    .build = build,
};
