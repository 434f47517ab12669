/* The small-slack family for equal windows on several processors. */
#include "proofs/family.h"

#include <inttypes.h>

static void check(const claim_run *run, claim_finding *finding)
{
    /* The oracle's time grows steeply with p, so each further processor halves the largest k. */
    const uint64_t most_size = claim_scaled(run, 2, 8, 16);
    const uint64_t most_processors = claim_scaled(run, 2, 4, 4);
    construction_parameters given = {.rounds = 2};
    for (given.processors = 2; given.processors <= most_processors; given.processors++) {
        claim_progress(run, given.processors - 2, most_processors - 1);
        for (given.size = 1; given.size <= most_size >> (given.processors - 2); given.size++) {
            family_examine_threshold(&construction_multi_small_slack, given,
                                     4 * given.processors - 1, run, finding);
        }
    }
    claim_scope(finding,
                "2 <= p <= %" PRIu64 " and k <= %" PRIu64
                "/2^p, with eps at 1%%, 99%% and 100%% of the "
                "threshold: {members} sequences, with n <= {tasks}",
                most_processors, 4 * most_size);
    if (!claim_stopped(finding)) {
        claim_because(finding, CLAIM_HOLDS,
                      "The best allocator makes exactly k p moves a round below the threshold, and "
                      "none at it.");
    }
}

const claim claim_multi_small_slack = {
    .name = "multi-small-slack",
    .source = "Multiple processors: Inefficiency for small slack",
    .statement = "On p > 1 processors with eps < 1/(4p - 1), even with equal windows, there is a "
                 "sequence that keeps slack eps among (2k + 1)p tasks and forces k p moves in "
                 "every 2p - 1 operations.",
    .recorded = CLAIM_HOLDS,
    .check = check,
};
