/* The Lower Bound theorem: its state, its slack, its fewest moves, and FA's moves on it. */
#include "proofs/family.h"

#include "fuzz/play/player.h"

#include <inttypes.h>

static uint64_t lower_bound(oracle_ratio eps)
{
    mpq_t base;
    mpq_t argument;
    mpq_t nothing;
    mpz_t result;
    mpq_inits(base, argument, nothing, NULL);
    mpz_init(result);
    mpq_set_ui(base, eps.denominator + eps.numerator, eps.denominator);
    mpq_set_ui(argument, eps.denominator, eps.numerator);
    oracle_floor_log(result, 1, base, argument, nothing);
    const uint64_t moves = mpz_get_ui(result);
    mpz_clear(result);
    mpq_clears(base, argument, nothing, NULL);
    return moves;
}

/* The referee holds FA to its upper bound. A fault of FA's would say nothing about this theorem. */
static bool expect_fa_between(const family_member *member, uint64_t fewest, uint64_t *moves)
{
    subject *played = subject_new_builtin(reslot_allocator_named("fa"), NULL);
    const play_outcome outcome = play_trace(played, &member->trace);
    played->destroy(played);
    *moves = outcome.totals.moves;
    return claim_expect(member->finding,
                        outcome.verdict.ruling == ORACLE_KEPT ? family_truth(*moves >= fewest)
                                                              : ORACLE_UNDECIDED,
                        "FA solves `%s` between the bounds", member->command);
}

static void examine(const construction_parameters *parameters, bool shown, const claim_run *run,
                    claim_finding *finding)
{
    family_member member;
    if (claim_stopped(finding) ||
        !family_member_init(&member, &construction_lower_bound, parameters, run, finding)) {
        return;
    }
    const uint64_t least = lower_bound(parameters->eps);
    oracle_moves fewest = {0};
    uint64_t moves = 0;
    if (family_expect_slack(&member, FAMILY_BEFORE_INSERTIONS) &&
        family_expect_costly(&member, least, &fewest) &&
        expect_fa_between(&member, fewest.at_least, &moves) && shown) {
        claim_note(finding,
                   "At eps = 1/%" PRIu64 " the bound is %" PRIu64 ", the fewest moves are %s%zu, "
                   "and FA makes %" PRIu64 ".",
                   parameters->eps.denominator, least,
                   fewest.at_least < fewest.at_most ? "at least " : "", fewest.at_least, moves);
        family_exhibit(&member, "fa");
    }
    family_member_clear(&member);
}

/* The least window, one a little longer and off the grid, and one twice as long. */
static void examine_windows(oracle_ratio eps, const claim_run *run, claim_finding *finding)
{
    const uint64_t least = eps.denominator + eps.numerator;
    const oracle_ratio windows[] = {
        {0, 0}, {3 * least + eps.numerator, 3 * eps.numerator}, {2 * least, eps.numerator}};
    for (size_t index = 0; index < G_N_ELEMENTS(windows); index++) {
        examine(&(construction_parameters){.eps = eps, .window = windows[index]}, false, run,
                finding);
    }
}

static bool in_lowest_terms(uint64_t numerator, uint64_t denominator)
{
    return numerator == 0 ? denominator == 1 : in_lowest_terms(denominator % numerator, numerator);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const uint64_t finest = claim_scaled(run, 3, 16, 24);
    const uint64_t furthest = claim_scaled(run, 4, 64, 64);
    for (uint64_t denominator = 2; denominator <= finest; denominator++) {
        claim_progress(run, denominator, 2 * finest);
        for (uint64_t numerator = 1; numerator < denominator; numerator++) {
            if (in_lowest_terms(numerator, denominator)) {
                examine_windows((oracle_ratio){numerator, denominator}, run, finding);
            }
        }
    }
    for (uint64_t denominator = 4; denominator <= furthest; denominator *= 2) {
        examine(&(construction_parameters){.eps = {1, denominator}}, true, run, finding);
    }
    claim_scope(finding,
                "every eps with a denominator up to %" PRIu64 ", at three window lengths, and eps "
                "down to 1/%" PRIu64 " at the least one: {members} states, with n <= {tasks}",
                finest, furthest);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_lower_bound = {
    .name = "lower-bound",
    .source = "Lower Bound",
    .statement = "For 0 < eps < 1 and any window length c >= 1/eps + 1, some feasible insert state "
                 "of slack eps takes at least floor(log_(1+eps)(1/eps)) moves to solve.",
    .recorded = CLAIM_HOLDS,
    .theorem = "lower_bound",
    .check = check,
};
