/* The Non-Genericity theorem, on the state that its proof means, and the gaps in how it is printed.
 */
#include "proofs/claims/non_genericity.h"

#include "oracle/aligned.h"

#include <inttypes.h>

static const genericity_variant as_printed = {.first_task = 2, .windows_past_last_level = 0};

/* Follows the definition: level j gives X_(j+1) to the tasks up to (2 gamma)^j. */
static uint64_t count_windowless(const genericity_variant *text, uint64_t gamma, uint64_t levels)
{
    uint64_t windowless = text->first_task - 1;
    uint64_t first = text->first_task;
    uint64_t last = 2 * gamma;
    for (uint64_t level = 1; level <= levels; level++, first = last + 1, last *= 2 * gamma) {
        if (level + 1 > levels + text->windows_past_last_level) {
            windowless += last - first + 1;
        }
    }
    return windowless;
}

static bool all_aligned(const oracle_trace *trace)
{
    for (size_t index = 1; index < trace->count; index++) {
        if (!oracle_is_aligned(&trace->statements[index].task)) {
            return false;
        }
    }
    return true;
}

static void examine(uint64_t gamma, uint64_t levels, const claim_run *run, claim_finding *finding)
{
    const construction_parameters given = {.eps = {gamma - 1, 1}, .size = levels};
    family_member member;
    if (claim_stopped(finding) ||
        !family_member_init(&member, &construction_non_genericity, &given, run, finding)) {
        return;
    }
    oracle_moves fewest = {0};
    if (claim_expect(finding, family_truth(all_aligned(&member.trace)), "`%s` is aligned",
                     member.command) &&
        family_expect_slack(&member, FAMILY_AFTER_INSERTIONS) &&
        family_expect_costly(&member, levels, &fewest)) {
        claim_count(finding, "exact", fewest.at_most == levels);
        if (count_windowless(run->variant != NULL ? run->variant : &as_printed, gamma, levels) >
            0) {
            claim_because(
                finding, CLAIM_ERRATUM,
                "The printed state gives task 1 no window, and its last level the undefined "
                "X_(m+1). With W[1] = X_2 and X carried one step on, the claim stands.");
        }
        if (gamma > 1 && levels > 1) {
            family_exhibit(&member, "aligned");
        }
    }
    family_member_clear(&member);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const uint64_t most_loads = claim_scaled(run, 16, 1024, 4096);
    for (uint64_t gamma = 1; 4 * gamma * gamma <= most_loads; gamma *= 2) {
        for (uint64_t levels = 1, loads = 2 * gamma; loads <= most_loads; levels++) {
            examine(gamma, levels, run, finding);
            loads *= 2 * gamma;
        }
    }
    claim_scope(finding,
                "every state of the family with n <= {tasks}, for each gamma that has two "
                "levels within that: {members} states, of which {exact} take exactly m moves");
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_non_genericity = {
    .name = "non-genericity",
    .source = "Non-Genericity",
    .statement = "For gamma any power of two, there are aligned insert states that keep that gamma "
                 "with the new task, and take log_(2 gamma)(n - 1) moves to solve.",
    .recorded = CLAIM_ERRATUM,
    .check = check,
};
