/* Align's properties. A test's variant is an alignment_rules. */
#include "fuzz/properties/lemmas/alignment.h"
#include "proofs/claim.h"

#include <inttypes.h>

enum { TICKS_PER_CELL = 3 };

static void check_window(const claim_run *run, claim_finding *finding, const oracle_task *task)
{
    const alignment_outcome outcome =
        lemma_align(task, run->variant != NULL ? run->variant : &alignment_as_printed);
    if (outcome.holds != ORACLE_YES) {
        claim_expect(finding, outcome.holds, "Align's properties: %s", outcome.why);
    }
}

static void check(const claim_run *run, claim_finding *finding)
{
    const oracle_time cells = (oracle_time)claim_scaled(run, 8, 256, 1024);
    const oracle_time reach = cells * TICKS_PER_CELL;
    const uint64_t samples = claim_scaled(run, 2000, 300000, 10000000);
    claim_scope(finding,
                "every window in [-%" PRId64 ", %" PRId64 "] on a grid of thirds ({windows}), "
                "and {samples} sampled with times up to 2^59",
                cells, cells);
    uint64_t windows = 0;
    for (oracle_time start = -reach; start <= reach; start++) {
        for (oracle_time end = start; end <= reach && !claim_stopped(finding); end++, windows++) {
            check_window(run, finding, &(oracle_task){start, end, TICKS_PER_CELL});
        }
    }
    dice source = claim_dice(run, 0);
    uint64_t sampled = 0;
    for (; sampled < samples && !claim_stopped(finding); sampled++) {
        const oracle_task task = alignment_roll_window(&source);
        check_window(run, finding, &task);
        claim_progress(run, sampled, samples);
    }
    claim_count(finding, "windows", windows);
    claim_count(finding, "samples", sampled);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_align = {
    .name = "align",
    .source = "Align's properties",
    .statement = "All the windows that align to somewhere inside an aligned interval X lie in one "
                 "interval 4 times as long as X.",
    .recorded = CLAIM_HOLDS,
    .theorem = "align_properties",
    .check = check,
};
