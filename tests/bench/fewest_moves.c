/* The moves of `auto` beside the oracle's fewest, on small random states that need a move. */
#include "fuzz/properties/optimum.h"
#include "tests/bench/support/bench.h"

#include <inttypes.h>

enum { STATES = 2000 };

static optimum_tally measure(const optimum_recipe *recipe)
{
    subject *played = subject_new_builtin(reslot_allocator_named("auto"), NULL);
    dice source = dice_from_seed(1);
    optimum_tally tally = {0};
    while (tally.states < STATES && tally.faults == 0) {
        oracle_trace state;
        optimum_draw_state(&source, recipe, &state);
        optimum_count(played, &state, &tally);
        oracle_trace_clear(&state);
    }
    played->destroy(played);
    if (tally.faults > 0) {
        g_error("auto and the oracle disagree");
    }
    return tally;
}

int main(void)
{
    static const optimum_recipe recipes[] = {
        {1, 12, true},  {1, 12, false}, {2, 12, true},  {2, 12, false}, {3, 12, true},
        {3, 12, false}, {1, 24, false}, {2, 24, false}, {4, 24, false},
    };
    uint64_t moves = 0;
    uint64_t fewest = 0;
    for (const optimum_recipe *recipe = recipes; recipe < recipes + G_N_ELEMENTS(recipes);
         recipe++) {
        const optimum_tally tally = measure(recipe);
        bench_table(
            "Moves against the optimum",
            "processors|most tasks|windows|states|undecided|fewest moves|auto|ratio|optimal in",
            "%u|%zu|%s|%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%" PRIu64 "|%.3f|%.1f%%",
            recipe->processors, recipe->most_tasks, recipe->equal_windows ? "one length" : "mixed",
            tally.states, tally.undecided, tally.fewest, tally.moves,
            (double)tally.moves / (double)tally.fewest,
            100.0 * (double)tally.optimal / (double)tally.states);
        moves += tally.moves;
        fewest += tally.fewest;
    }
    bench_row(&(bench_result){.what = "moves of `auto`, random states of up to 24 tasks",
                              .beside = "the oracle's fewest",
                              .value = (double)moves / (double)fewest,
                              .goal = BENCH_AT_MOST,
                              .target = 1.15},
              "%" PRIu64 " against %" PRIu64, moves, fewest);
    return 0;
}
