/* What the two requirement claims share, and the ways in which a test may break them. */
#ifndef PROOFS_CLAIMS_REQUIREMENT_H
#define PROOFS_CLAIMS_REQUIREMENT_H

#include "proofs/claim.h"
#include "proofs/game/rules.h"
#include "proofs/search/driver.h"

/* Two ticks to a task, so that a slot can straddle the middle of a window. */
enum { REQUIREMENT_LENGTH = 2 };

/* All zero is the paper. */
typedef struct requirement_variant {
    uint32_t extra_gamma; /* claimed beyond what the adversary keeps */
    uint32_t extra_moves; /* claimed beyond what it forces */
    bool contrary;        /* the adversary goes on in the wrong half */
    bool packs_witness;   /* the erratum's witness starts its tasks half a length sooner */
} requirement_variant;

const requirement_variant *requirement_variant_of(const claim_run *run);

/* Does the allocator promise to take windows of several lengths at this gamma? */
bool requirement_fits(const reslot_allocator *allocator, uint32_t gamma, bool aligned);

/* Inserts a task. False, with the finding undecided, if the allocator fails to. */
bool requirement_insert(claim_finding *finding, driver *game, oracle_time start, oracle_time end);

/* Has the oracle confirm that the tasks in the schedule have at least this gamma. */
bool requirement_expect_gamma(claim_finding *finding, const driver *game, uint32_t gamma);

/*
 * Has the game confirm that every allocator can be forced to make this many moves, and plays its
 * strategy against each one that fits. The gamma must be a whole number.
 */
void requirement_expect_game(claim_finding *finding, const game_rules *rules, uint32_t moves);

/*
 * The play of one of the paper's adversaries against an allocator that fits: that of the
 * Reallocation Requirement, for a gamma from 1 to 12, and that of the Underallocation Requirement,
 * in 2^levels cells. False if it could not finish. The caller clears the trace either way.
 */
bool requirement_siege_trace(const reslot_allocator *allocator, uint32_t gamma,
                             oracle_trace *trace);
bool requirement_chase_trace(const reslot_allocator *allocator, uint32_t levels, uint64_t rounds,
                             oracle_trace *trace);

#endif
