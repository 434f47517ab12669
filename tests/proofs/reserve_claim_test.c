/* The claim about `reserve` holds, and fails for each way of asking too much of a block. */
#include "fuzz/play/player.h"
#include "fuzz/properties/reserve/reserve.h"
#include "proofs/claim.h"
#include "proofs/constructions/construction.h"

#include <criterion/criterion.h>

static void expect_verdict(const reslot_shape *variant, claim_verdict expected)
{
    claim_finding *finding = claim_check(claim_named("reserve"), &(claim_run){.variant = variant});
    cr_expect_eq(finding->verdict, expected, "%s", claim_verdict_name(finding->verdict));
    claim_finding_free(finding);
}

Test(reserve_claim, holds) { expect_verdict(NULL, CLAIM_HOLDS); }

Test(reserve_claim, fails_when_overstated)
{
    const reslot_shape sound = reslot_reserve_shape(2, 9);
    reslot_shape shapes[] = {sound, sound, sound, sound};
    shapes[0].pool++;     /* the block overflows */
    shapes[1].pool = 370; /* the count fails */
    shapes[2].gamma = 6;
    shapes[3].block_level = 10; /* a chain has three moves */
    shapes[3].pool = 826;
    for (size_t index = 0; index < G_N_ELEMENTS(shapes); index++) {
        expect_verdict(&shapes[index], CLAIM_REFUTED);
    }
}

Test(aligned_chain, leads_aligned_to_a_move_for_each_level_within_the_gamma)
{
    for (uint64_t gamma = 1; gamma <= 8; gamma *= 2) {
        const construction_parameters given = {.eps = {gamma - 1, 1}, .size = gamma < 8 ? 3 : 2};
        oracle_trace trace;
        oracle_error error;
        cr_assert(construction_build(&construction_aligned_chain, &given, &trace, &error));
        subject *played = subject_new_builtin(reslot_allocator_named("aligned"), NULL);
        played->promise.gamma = (oracle_ratio){gamma, 1};
        played->promise.moves = ORACLE_FIXED_MOVES;
        played->promise.most_moves = given.size - 1;
        const play_outcome outcome = play_trace(played, &trace);
        cr_expect_eq(outcome.verdict.ruling, ORACLE_BROKEN);
        cr_expect_eq(outcome.step, trace.count - 1, "%s", outcome.verdict.detail);
        played->destroy(played);
        oracle_trace_clear(&trace);
    }
}
