/* The small-slack family for windows of two lengths, with its general m and its p copies. */
#include "proofs/family.h"

#include <inttypes.h>

static void check(const claim_run *run, claim_finding *finding)
{
    const uint64_t most_size = claim_scaled(run, 2, 10, 12);
    const uint64_t most_group = claim_scaled(run, 2, 3, 4);
    const uint64_t most_copies = claim_scaled(run, 2, 3, 4);
    construction_parameters given = {.rounds = 2};
    for (given.size = 2; given.size <= most_size; given.size++) {
        claim_progress(run, given.size - 2, most_size - 1);
        for (given.group = 1; given.group <= most_group; given.group++) {
            for (given.processors = 1; given.processors <= most_copies; given.processors++) {
                family_examine_threshold(&construction_variable_small_slack, given,
                                         2 * given.group + 1, run, finding);
            }
        }
    }
    claim_scope(finding,
                "2 <= k <= %" PRIu64 ", m <= %" PRIu64 " and p <= %" PRIu64
                ", with eps at 1%%, 99%% "
                "and 100%% of the threshold: {members} sequences, with n <= {tasks}",
                most_size, most_group, most_copies);
    if (!claim_stopped(finding)) {
        claim_because(finding, CLAIM_HOLDS,
                      "The best allocator makes exactly k p moves a round below the threshold, and "
                      "none at it.");
    }
}

const claim claim_variable_small_slack = {
    .name = "variable-small-slack",
    .source = "Variable window length: Small slack",
    .statement = "With window lengths in the ratio 1 + 2/m and eps < 1/(2m + 1), there are two "
                 "instances of slack eps and (m + 1)k + 1 tasks such that any allocator makes k "
                 "moves at each change between them. With p copies on p processors it makes k p.",
    .recorded = CLAIM_HOLDS,
    .check = check,
};
