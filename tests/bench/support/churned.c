#include "tests/bench/support/churned.h"

#include "alloc/internals.h"
#include "tests/bench/support/bench.h"

static void play_part(player *game, const oracle_statement *first, const oracle_statement *end)
{
    for (const oracle_statement *statement = first; statement < end; statement++) {
        if (!player_step(game, statement) || game->outcome.totals.refused > 0) {
            g_error("%s failed under churn: %s", game->subject->name, game->outcome.verdict.detail);
        }
    }
}

bench_churned bench_churn(const char *allocator, const churn_recipe *recipe, uint64_t seed,
                          play_mode mode)
{
    dice source = dice_from_seed(seed);
    oracle_trace trace;
    churn_trace(&source, recipe, &trace);
    const oracle_statement *end = trace.statements + trace.count;
    const oracle_statement *full = end - 2 * recipe->steps;

    subject *played = subject_new_builtin(reslot_allocator_named(allocator), NULL);
    player game;
    player_init(&game, played, NULL, trace.scale, mode);
    play_part(&game, trace.statements, full);
    const uint64_t moves_before = game.outcome.totals.moves;
    uint64_t visits = 0;
    reslot_store_count_visits(reslot_store_of(subject_schedule_of(played)), &visits);
    const double began = bench_cpu_seconds();
    play_part(&game, full, end);
    const bench_churned cost = {.mean_moves = (double)(game.outcome.totals.moves - moves_before) /
                                              (double)recipe->steps,
                                .tree_visits = (double)visits / (double)recipe->steps,
                                .seconds = (bench_cpu_seconds() - began) / (double)recipe->steps};

    player_clear(&game);
    played->destroy(played);
    oracle_trace_clear(&trace);
    return cost;
}
