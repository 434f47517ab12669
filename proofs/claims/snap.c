/* Snap's properties. */
#include "proofs/sweep/sweep.h"

#include <inttypes.h>

static void snap_all(oracle_time length, oracle_time reach, const lemma_code *code,
                     lemma_outcome *outcome)
{
    for (oracle_time start = -reach; start <= reach; start++) {
        for (oracle_time end = start + length; end <= reach; end++) {
            for (oracle_time slot = -reach; slot + length <= reach; slot++) {
                lemma_check_snap(slot, &(oracle_task){start, end, length}, code, outcome);
            }
        }
    }
}

static void check(const claim_run *run, claim_finding *finding)
{
    const oracle_time finest = (oracle_time)claim_scaled(run, 3, 12, 30);
    const oracle_time reach = (oracle_time)claim_scaled(run, 2, 6, 10);
    lemma_outcome outcome = {0};
    for (oracle_time length = 1; length <= finest; length++) {
        snap_all(length, reach * length, run->variant != NULL ? run->variant : &lemma_library,
                 &outcome);
    }
    claim_count(finding, "cases", outcome.cases);
    if (sweep_accept(&outcome, NULL, finding)) {
        claim_scope(finding,
                    "every slot and window in [-%" PRId64 ",%" PRId64 "], on each grid down to "
                    "steps of 1/%" PRId64 ": {cases} pairs",
                    reach, reach, finest);
        claim_conclude(finding, CLAIM_HOLDS);
    }
}

const claim claim_snap = {
    .name = "snap",
    .source = "Snap's properties",
    .statement = "Snap gives a slot inside the window, and moves the slot no further than it must.",
    .recorded = CLAIM_HOLDS,
    .theorem = "snap_properties",
    .check = check,
};
