/* Running claims: every unit of work once, whatever the shards and threads, and no guessed verdict.
 */
#include "proofs/prove.h"

#include <criterion/criterion.h>

enum { UNITS = 100, FAULTY_UNIT = 37 };

static void roll_units(const claim_run *run, claim_finding *finding)
{
    claim_scope(finding, "{units} units");
    claim_conclude(finding, CLAIM_OPEN);
    for (uint64_t unit = 0; unit < UNITS; unit++) {
        if (claim_owns(run, unit)) {
            dice source = claim_dice(run, unit);
            claim_count(finding, "units", 1);
            claim_count(finding, "rolls", dice_below(&source, 1000000));
            if (unit == FAULTY_UNIT && g_strcmp0(run->reading, "faulty") == 0) {
                claim_conclude(finding, CLAIM_REFUTED);
            }
        }
    }
}

static const claim_reading readings[] = {
    {"sound", CLAIM_OPEN, NULL}, {"faulty", CLAIM_REFUTED, NULL}, {NULL, 0, NULL}};
static const claim split = {
    .name = "split", .readings = readings, .splits = true, .check = roll_units};
static const claim whole = {.name = "whole", .recorded = CLAIM_OPEN, .check = roll_units};

static GArray *run_both(claim_run run, uint32_t threads)
{
    GArray *lines = prove_lines_new();
    prove_lines_add(lines, &split);
    prove_lines_add(lines, &whole);
    prove_run(lines, &run, threads, NULL);
    return lines;
}

static uint64_t tally(const GArray *lines, guint index, const char *name)
{
    const claim_finding *finding = g_array_index(lines, prove_line, index).finding;
    const claim_tally *found = finding != NULL ? claim_tally_named(finding, name) : NULL;
    return found != NULL ? found->value : 0;
}

Test(prove, shards_add_up_to_the_whole)
{
    GArray *plain = run_both((claim_run){.seed = 5}, 1);
    cr_assert_eq(plain->len, 3);
    for (guint index = 0; index < plain->len; index++) {
        cr_expect_eq(prove_standing_of(&g_array_index(plain, prove_line, index), false),
                     PROVE_AS_RECORDED);
        uint64_t units = 0;
        uint64_t rolls = 0;
        for (uint32_t shard = 0; shard < 3; shard++) {
            GArray *part = run_both((claim_run){.seed = 5, .shard = {shard, 3}}, 4);
            cr_expect_eq(prove_standing_of(&g_array_index(part, prove_line, index), true),
                         PROVE_AS_RECORDED);
            units += tally(part, index, "units");
            rolls += tally(part, index, "rolls");
            g_array_unref(part);
        }
        cr_expect_eq(units, UNITS);
        cr_expect_eq(rolls, tally(plain, index, "rolls"));
    }
    GArray *reseeded = run_both((claim_run){.seed = 6}, 2);
    cr_expect_neq(tally(reseeded, 0, "rolls"), tally(plain, 0, "rolls"));
    g_array_unref(reseeded);
    g_array_unref(plain);
}

Test(prove, a_shard_may_fall_short_of_the_record_but_not_pass_it)
{
    prove_line line = {.claim = &split, .recorded = CLAIM_ERRATUM, .finding = claim_finding_new()};
    claim_conclude(line.finding, CLAIM_HOLDS);
    cr_expect_eq(prove_standing_of(&line, true), PROVE_AS_RECORDED);
    cr_expect_eq(prove_standing_of(&line, false), PROVE_CHANGED);
    claim_conclude(line.finding, CLAIM_UNDECIDED);
    cr_expect_eq(prove_standing_of(&line, true), PROVE_UNDECIDED);
    claim_conclude(line.finding, CLAIM_REFUTED);
    cr_expect_eq(prove_standing_of(&line, true), PROVE_CHANGED);
    claim_finding_free(line.finding);
}

static void forget_something(const claim_run *run, claim_finding *finding)
{
    if (run->seed == 0) {
        claim_scope(finding, "everything");
    } else {
        claim_conclude(finding, CLAIM_HOLDS);
    }
}

Test(prove, a_check_without_a_verdict_or_a_scope_is_undecided)
{
    for (uint64_t seed = 0; seed < 2; seed++) {
        claim_finding *finding =
            claim_check(&(claim){.check = forget_something}, &(claim_run){.seed = seed});
        cr_expect_eq(finding->verdict, CLAIM_UNDECIDED);
        claim_finding_free(finding);
    }
}
