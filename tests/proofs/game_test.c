/* The game's answers, and the plays of its strategies. */
#include "proofs/game/game.h"

#include "proofs/game/duel.h"
#include "proofs/game/solver/solver.h"

#include <criterion/criterion.h>

static game_rules aligned(uint32_t horizon, uint64_t numerator, uint64_t denominator)
{
    return (game_rules){horizon, 1, true, true, {numerator, denominator}};
}

static uint32_t answer(game_rules rules)
{
    game_result result = game_solve(&rules, &(watch_limits){0});
    cr_expect_eq(result.least, result.most, "horizon %u is undecided", rules.horizon);
    cr_expect_eq(result.strategy.text != NULL, result.least != 0);
    game_result_clear(&result);
    return result.most;
}

Test(game, no_slack_costs_a_move_for_each_level)
{
    for (uint32_t level = 0; level <= 2; level++) {
        cr_expect_eq(answer(aligned(1U << level, 1, 1)), level);
    }
    cr_expect_eq(answer(aligned(7, 1, 1)), 2);
}

Test(game, deletions_force_a_move_sooner)
{
    game_rules rules = aligned(8, 2, 1);
    cr_expect_eq(answer(aligned(4, 2, 1)), 0);
    cr_expect_eq(answer(rules), 1);
    rules.deletions = false;
    cr_expect_eq(answer(rules), 0);
}

Test(game, unaligned_windows_force_a_move_sooner)
{
    cr_expect_eq(answer((game_rules){3, 2, false, true, {3, 2}}), 1);
    cr_expect_eq(answer(aligned(3, 3, 2)), 0);
}

static bool is_safe(const game_rules *rules, bool folded, uint32_t moves)
{
    watch limits;
    watch_start(&limits, &(watch_limits){0});
    board *layout = board_new(rules, folded);
    arena *field = arena_new(layout, UINT32_MAX, &limits);
    cr_assert(fixpoint_solve(field, moves, LEGAL_IN_SOME_IMAGE));
    bool safe = arena_start_is_safe(field);
    arena_free(field);
    g_free(layout);
    cr_expect_eq(limits.bytes, 0);
    return safe;
}

Test(game, folding_changes_no_answer)
{
    const game_rules games[] = {aligned(4, 1, 1), aligned(4, 4, 3), aligned(8, 3, 2),
                                aligned(8, 2, 1)};
    for (const game_rules *rules = games; rules < games + G_N_ELEMENTS(games); rules++) {
        uint32_t moves = answer(*rules);
        cr_expect(is_safe(rules, false, moves) && is_safe(rules, true, moves));
        cr_expect(!is_safe(rules, false, moves - 1) && !is_safe(rules, true, moves - 1));
    }
}

static uint32_t window_of(const board *layout, uint32_t start, uint32_t end)
{
    return layout->window_between[start][end];
}

/* Five tasks of length 3/2 in [0, 8]: counting allows all of these, and the oracle only some. */
Test(game, legality_is_the_true_gamma_and_not_symmetric)
{
    game_rules rules = aligned(8, 3, 2);
    watch limits;
    watch_start(&limits, &(watch_limits){0});
    board *layout = board_new(&rules, true);
    legality *legal = legality_new(layout, &limits);
    position current = {0};
    board_put(layout, &current, window_of(layout, 0, 2), 0);
    for (uint32_t slot = 1; slot <= 3; slot++) {
        board_put(layout, &current, window_of(layout, 0, 8), slot);
    }
    cr_expect(legality_allows(legal, &current, window_of(layout, 6, 8), LEGAL_IN_SOME_IMAGE));
    cr_expect_not(legality_allows(legal, &current, window_of(layout, 6, 8), LEGAL_IN_EVERY_IMAGE));
    current = (position){0};
    for (uint32_t slot = 0; slot < 8; slot += 2) {
        board_put(layout, &current, window_of(layout, slot, slot + 2), slot);
    }
    cr_expect_not(legality_allows(legal, &current, window_of(layout, 0, 8), LEGAL_IN_SOME_IMAGE));
    legality_free(legal);
    g_free(layout);
}

Test(game, a_limit_leaves_the_proven_bounds)
{
    game_rules rules = aligned(16, 4, 3);
    game_result result = game_solve(&rules, &(watch_limits){.bytes = 200000});
    cr_expect_eq(result.stop, WATCH_OUT_OF_MEMORY);
    cr_expect(result.least == 1 && result.most == 3);
    cr_expect_eq(result.defence.summary.kind, EVIDENCE_LADDER);
    game_result_clear(&result);
}

static duel_ending duel(game_rules rules, const char *allocator, bool promises_no_move)
{
    game_result result = game_solve(&rules, &(watch_limits){0});
    subject *opponent = subject_new_builtin(reslot_allocator_named(allocator), NULL);
    if (promises_no_move) {
        opponent->promise.moves = ORACLE_FIXED_MOVES;
        opponent->promise.most_moves = 0;
    }
    duel_result played = duel_play(result.strategy.text->str, result.strategy.text->len, opponent);
    cr_expect(played.ending != DUEL_FORCED || played.played.totals.max_moves >= result.least);
    oracle_trace_clear(&played.trace);
    opponent->destroy(opponent);
    game_result_clear(&result);
    return played.ending;
}

Test(game, a_strategy_beats_real_allocators)
{
    cr_expect_eq(duel(aligned(8, 2, 1), "va", false), DUEL_FORCED);
    cr_expect_eq(duel(aligned(8, 3, 2), "auto", false), DUEL_FORCED);
    cr_expect_eq(duel((game_rules){3, 2, false, true, {1, 1}}, "auto", false), DUEL_FORCED);
    cr_expect_eq(duel(aligned(8, 2, 1), "aligned", true), DUEL_BROKEN);
    cr_expect_eq(duel(aligned(4, 1, 1), "va", false), DUEL_REFUSED);
}
