/* The two requirement claims give their verdicts as printed, and others when they are broken. */
#include "proofs/claims/requirement.h"

#include <criterion/criterion.h>
#include <string.h>

static const char reallocation[] = "reallocation-requirement";
static const char underallocation[] = "underallocation-requirement";

static void expect(const char *name, requirement_variant variant, claim_verdict verdict,
                   const char *words)
{
    claim_finding *finding = claim_check(claim_named(name), &(claim_run){.variant = &variant});
    bool noted = words == NULL;
    for (guint index = 0; !noted && index < finding->notes->len; index++) {
        noted = strstr(g_ptr_array_index(finding->notes, index), words) != NULL;
    }
    cr_expect_eq(finding->verdict, verdict, "%s is %s", name, claim_verdict_name(finding->verdict));
    cr_expect(noted, "no note of %s says: %s", name, words);
    claim_finding_free(finding);
}

Test(requirement, reallocation_stands_short_of_the_printed_density)
{
    expect(reallocation, (requirement_variant){0}, CLAIM_ERRATUM, "holds it to 3/4");
}

Test(requirement, the_erratum_rests_on_its_witness)
{
    expect(reallocation, (requirement_variant){.packs_witness = true}, CLAIM_HOLDS, NULL);
}

Test(requirement, broken_reallocation_is_refuted)
{
    expect(reallocation, (requirement_variant){.extra_gamma = 1}, CLAIM_REFUTED, "gamma of at");
    expect(reallocation, (requirement_variant){.contrary = true}, CLAIM_REFUTED, "density");
    expect(reallocation, (requirement_variant){.extra_moves = 1}, CLAIM_REFUTED, "every allocator");
}

Test(requirement, underallocation_holds)
{
    expect(underallocation, (requirement_variant){0}, CLAIM_HOLDS, NULL);
}

Test(requirement, broken_underallocation_is_refuted)
{
    expect(underallocation, (requirement_variant){.extra_gamma = 1}, CLAIM_REFUTED, "gamma of at");
    expect(underallocation, (requirement_variant){.contrary = true}, CLAIM_REFUTED, "at least 1");
    expect(underallocation, (requirement_variant){.extra_moves = 1}, CLAIM_REFUTED,
           "every allocator");
}

Test(requirement, the_adversaries_leave_traces_that_repeat_their_moves)
{
    const reslot_allocator *allocator = reslot_allocator_named("aligned");
    subject *fresh = subject_new_builtin(allocator, NULL);
    oracle_trace trace;
    cr_expect(requirement_siege_trace(allocator, 2, &trace));
    cr_expect_geq(play_trace(fresh, &trace).totals.moves, 1);
    oracle_trace_clear(&trace);
    cr_expect(requirement_chase_trace(allocator, 4, 3, &trace));
    cr_expect_geq(play_trace(fresh, &trace).totals.moves, 4 * 3);
    oracle_trace_clear(&trace);
    fresh->destroy(fresh);
}
