#include "fuzz/generate/generate.h"
#include "fuzz/play/player.h"
#include "tests/support/seed.h"
#include "tests/support/traces.h"

#include <criterion/criterion.h>

static play_totals play_kept(oracle_trace trace)
{
    subject *played = subject_new_builtin(reslot_allocator_named("aligned"), NULL);
    const play_outcome outcome = play_trace(played, &trace);
    cr_assert_eq(outcome.verdict.ruling, ORACLE_KEPT, "%s", outcome.verdict.detail);
    played->destroy(played);
    oracle_trace_clear(&trace);
    return outcome.totals;
}

Test(aligned, displaces_through_ever_larger_windows)
{
    const play_totals totals = play_kept(test_trace("insert a -8 -6 at -8\n"
                                                    "insert b -8 -4 at -7\n"
                                                    "insert c -8 -4 at -6\n"
                                                    "insert d -8 0 at -5\n"
                                                    "insert e -8 -7\n"));
    cr_assert_eq(totals.accepted, 5);
    cr_assert_eq(totals.moves, 3);
}

Test(aligned, takes_the_highest_task_and_so_the_shortest_chain)
{
    const play_totals totals = play_kept(test_trace("insert a 0 4 at 0\n"
                                                    "insert b 0 8 at 1\n"
                                                    "insert c 0 8 at 2\n"
                                                    "insert d 0 8 at 3\n"
                                                    "insert e 0 2\n"));
    cr_assert_eq(totals.moves, 1);
}

Test(aligned, refuses_when_a_block_far_above_is_full)
{
    const play_totals totals = play_kept(test_trace("insert a 0 2 at 0\n"
                                                    "insert b 0 4 at 1\n"
                                                    "insert c 0 4 at 2\n"
                                                    "insert d 2 4 at 3\n"
                                                    "insert e 0 1\n"));
    cr_assert_eq(totals.refused, 1);
}

Test(aligned, takes_aligned_windows_only_except_inside_the_reduction)
{
    cr_assert_eq(play_kept(test_trace("insert a 1 3\ninsert b 0 3\n")).refused, 2);
    cr_assert_eq(play_kept(test_trace("processors 3\ninsert a 0 64\ninsert b 32 64\n")).accepted,
                 2);
}

Test(aligned, satisfies_the_referee_on_random_traces)
{
    dice source = test_dice();
    uint64_t most_moves = 0, refused = 0;
    for (uint32_t round = 0; round < 200; round++) {
        const trace_recipe recipe = {reslot_allocator_named("aligned"),
                                     round % 4 == 0 ? 2 + round % 3 : 1, 80, false};
        oracle_trace trace;
        generate_trace(&source, &recipe, &trace);
        const play_totals totals = play_kept(trace);
        most_moves = MAX(most_moves, totals.max_moves);
        refused += totals.refused;
    }
    cr_assert(most_moves >= 2 && refused > 0);
}
