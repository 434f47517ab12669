/* The two adaptive adversaries. Each trace is their play against one allocator. */
#include "proofs/constructions/construction.h"

#include "proofs/claims/requirement.h"

enum { MOST_GAMMA = 8, MOST_LEVELS = 14 };

static bool abandon(const construction_parameters *given, oracle_trace *trace, oracle_error *error)
{
    oracle_trace_clear(trace);
    return construction_refuse(error, "%s failed before the play was over", given->allocator);
}

static bool build_siege(const construction_parameters *given, oracle_trace *trace,
                        oracle_error *error)
{
    const uint64_t gamma = given->eps.numerator / given->eps.denominator + 1;
    if (given->eps.numerator % given->eps.denominator != 0 || gamma > MOST_GAMMA) {
        return construction_refuse(error, "gamma must be a whole number up to %d", MOST_GAMMA);
    }
    const reslot_allocator *opponent = reslot_allocator_named(given->allocator);
    if (opponent == NULL ||
        !requirement_fits(opponent, (uint32_t)gamma, (gamma & (gamma - 1)) == 0)) {
        return construction_refuse(error, "%s does not promise to take these windows at this gamma",
                                   given->allocator);
    }
    return requirement_siege_trace(opponent, (uint32_t)gamma, trace) ||
           abandon(given, trace, error);
}

static bool build_chase(const construction_parameters *given, oracle_trace *trace,
                        oracle_error *error)
{
    if (given->size > MOST_LEVELS) {
        return construction_refuse(error, "the size must be at most %d levels", MOST_LEVELS);
    }
    const reslot_allocator *opponent = reslot_allocator_named(given->allocator);
    if (opponent == NULL || !requirement_fits(opponent, 1, true)) {
        return construction_refuse(
            error, "%s does not promise to take aligned windows with no slack", given->allocator);
    }
    return requirement_chase_trace(opponent, (uint32_t)given->size, given->rounds, trace) ||
           abandon(given, trace, error);
}

const construction construction_reallocation_requirement = {
    .name = "reallocation-requirement",
    .summary = "insertions that keep any whole gamma, and force a move on the allocator given",
    .takes = CONSTRUCTION_EPS | CONSTRUCTION_ALLOCATOR,
    .defaults = {.eps = {1, 1}, .allocator = "auto"},
    .build = build_siege,
};

const construction construction_underallocation_requirement = {
    .name = "underallocation-requirement",
    .summary = "aligned windows with no slack; each round costs the allocator given a move a level",
    .size_counts = "levels",
    .takes = CONSTRUCTION_SIZE | CONSTRUCTION_ROUNDS | CONSTRUCTION_ALLOCATOR,
    .defaults = {.size = 4, .rounds = 4, .allocator = "auto"},
    .build = build_chase,
};
