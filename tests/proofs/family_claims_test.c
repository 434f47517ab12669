/* The claims about constructions: each gives its verdict as printed, and fails when overstated. */
#include "proofs/claims/multi_reduction.h"
#include "proofs/claims/non_genericity.h"

#include <criterion/criterion.h>

static void expect_verdict(const char *name, const void *variant, claim_verdict expected)
{
    claim_finding *finding = claim_check(claim_named(name), &(claim_run){.variant = variant});
    cr_expect_eq(finding->verdict, expected, "%s is %s: %s", name,
                 claim_verdict_name(finding->verdict),
                 finding->notes->len > 0 ? (char *)finding->notes->pdata[0] : "");
    cr_expect_not_null(finding->trace, "%s has no evidence", name);
    claim_finding_free(finding);
}

static void expect_no_more_than_printed(const char *name, uint64_t extra_moves)
{
    expect_verdict(name, NULL, claim_named(name)->recorded);
    expect_verdict(name, &(family_boast){.extra_moves = extra_moves}, CLAIM_REFUTED);
    expect_verdict(name, &(family_boast){.extra_slack = 3}, CLAIM_REFUTED);
}

Test(family_claims, lower_bound) { expect_no_more_than_printed("lower-bound", 2); }
Test(family_claims, variable_small_slack)
{
    expect_no_more_than_printed("variable-small-slack", 1);
}
Test(family_claims, multi_small_slack) { expect_no_more_than_printed("multi-small-slack", 1); }
Test(family_claims, lengths_before) { expect_no_more_than_printed("lengths-before-insertion", 1); }
Test(family_claims, lengths_always) { expect_no_more_than_printed("lengths-always-slack", 1); }

Test(family_claims, non_genericity)
{
    const char *name = "non-genericity";
    expect_verdict(name, NULL, CLAIM_ERRATUM);
    expect_verdict(name, &(genericity_variant){{0}, 1, 0}, CLAIM_ERRATUM);
    expect_verdict(name, &(genericity_variant){{0}, 2, 1}, CLAIM_ERRATUM);
    expect_verdict(name, &(genericity_variant){{0}, 1, 1}, CLAIM_HOLDS);
    expect_verdict(name, &(genericity_variant){{.extra_moves = 1}, 1, 1}, CLAIM_REFUTED);
    expect_verdict(name, &(genericity_variant){{.extra_slack = 3}, 1, 1}, CLAIM_REFUTED);
}

Test(family_claims, multi_reduction)
{
    const char *name = "multi-reduction";
    expect_verdict(name, NULL, CLAIM_HOLDS);
    expect_verdict(name, &(reduction_variant){.extra_lanes = 1}, CLAIM_REFUTED);
    expect_verdict(name, &(reduction_variant){.rule_without_factor = true}, CLAIM_REFUTED);
    expect_verdict(name, &(reduction_variant){.full_promise = true}, CLAIM_REFUTED);
}

Test(family_claims, bounds_alone_decide_only_what_they_show)
{
    cr_expect_eq(family_at_least(ORACLE_UNDECIDED, (oracle_moves){5, 9}, 5), ORACLE_YES);
    cr_expect_eq(family_at_least(ORACLE_UNDECIDED, (oracle_moves){5, 9}, 6), ORACLE_UNDECIDED);
    cr_expect_eq(family_at_least(ORACLE_UNDECIDED, (oracle_moves){5, 9}, 10), ORACLE_NO);
    cr_expect_eq(family_at_least(ORACLE_UNDECIDED, (oracle_moves){5, ORACLE_MOVES_UNKNOWN}, 5),
                 ORACLE_UNDECIDED);
    cr_expect_eq(family_at_least(ORACLE_NO, (oracle_moves){5, 9}, 5), ORACLE_NO);
}
