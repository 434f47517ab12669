/* Unequal lengths with slack only before each insertion, and the remark on p copies of it. */
#include "proofs/family.h"

#include <inttypes.h>

static void examine(const construction_parameters *parameters, const claim_run *run,
                    claim_finding *finding)
{
    family_member member;
    if (claim_stopped(finding) ||
        !family_member_init(&member, &construction_lengths_before_insertion, parameters, run,
                            finding)) {
        return;
    }
    if (parameters->processors == 1) {
        family_expect_slack(&member, FAMILY_BEFORE_INSERTIONS);
    } else {
        const oracle_truth kept = family_keeps_slack(&member, FAMILY_BEFORE_INSERTIONS);
        claim_count(finding, "copied", 1);
        if (kept == ORACLE_NO) {
            claim_count(finding, "lost", 1);
            claim_because(
                finding, CLAIM_ERRATUM,
                "The p copies force their moves, but {lost} of {copied} such sequences lack "
                "the slack before some insertion: the copies of the long task use it "
                "up. So the example shows the claim for one processor only.");
            family_exhibit(&member, NULL);
        } else {
            claim_expect(finding, kept, "`%s` keeps its slack", member.command);
        }
    }
    if (!claim_stopped(finding)) {
        family_expect_forced(&member, parameters->size * parameters->processors);
    }
    family_member_clear(&member);
}

static void check(const claim_run *run, claim_finding *finding)
{
    static const oracle_ratio slacks[] = {{0, 1}, {1, 1}, {1, 2}, {2, 1}, {4, 3}, {99, 1}};
    const uint64_t slack_count = claim_scaled(run, 2, G_N_ELEMENTS(slacks), G_N_ELEMENTS(slacks));
    const uint64_t most_units = claim_scaled(run, 2, 8, 12);
    construction_parameters given = {.rounds = 2};
    for (size_t index = 0; index < slack_count; index++) {
        claim_progress(run, index, slack_count);
        given.eps = slacks[index];
        for (given.processors = 1; given.processors <= MIN(3, most_units); given.processors++) {
            for (given.size = 1; given.size * given.processors <= most_units; given.size++) {
                examine(&given, run, finding);
            }
        }
    }
    const oracle_ratio last = slacks[slack_count - 1];
    claim_scope(finding,
                "%" PRIu64 " values of gamma from 1 to %" PRIu64 ", p <= %" PRIu64
                " and k p <= %" PRIu64 ": {members} sequences",
                slack_count, last.numerator / last.denominator + 1, MIN(3, most_units), most_units);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_lengths_before_insertion = {
    .name = "lengths-before-insertion",
    .source = "Variable task lengths, first example",
    .statement = "With unequal lengths, a sequence on one processor can have any gamma before each "
                 "insertion and still force all k unit tasks to move in every four operations. The "
                 "paper extends this to p processors by making p copies of each operation.",
    .recorded = CLAIM_ERRATUM,
    .check = check,
};
