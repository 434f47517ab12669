#include "fuzz/properties/optimum.h"

#include "oracle/moves.h"

enum { MOST_LENGTH = 12, MOST_WINDOW_LENGTHS = 6 };

void optimum_draw_state(dice *source, const optimum_recipe *recipe, oracle_trace *trace)
{
    const oracle_time length = dice_between(source, 2, MOST_LENGTH);
    const oracle_time most_leeway = dice_between(source, 1, (MOST_WINDOW_LENGTHS - 1) * length);
    const oracle_time least_leeway = recipe->equal_windows ? most_leeway : 0;
    const oracle_time most_gap = dice_between(source, 1, 3 * length / 2);
    const int64_t count = dice_between(source, recipe->processors, (int64_t)recipe->most_tasks);
    oracle_trace_init(trace, length, recipe->processors);

    oracle_time free_from[OPTIMUM_MOST_TASKS] = {0};
    for (oracle_id id = 0; id < (oracle_id)count; id++) {
        const uint32_t processor = (uint32_t)(id % recipe->processors);
        const oracle_time slot = free_from[processor] + dice_between(source, 0, most_gap);
        const oracle_time leeway = dice_between(source, least_leeway, most_leeway);
        const oracle_time start = slot - dice_between(source, 0, leeway);
        oracle_trace_load(trace, id, start, start + length + leeway,
                          (oracle_place){slot, processor});
        free_from[processor] = slot + length;
    }
    const oracle_time leeway = dice_between(source, least_leeway, most_leeway);
    const oracle_time start = dice_between(source, 0, free_from[0] - length) - leeway / 2;
    oracle_trace_insert(trace, (oracle_id)count, start, start + length + leeway);
}

void optimum_count(subject *played, const oracle_trace *state, optimum_tally *tally)
{
    oracle_task tasks[OPTIMUM_MOST_TASKS + 1];
    oracle_place places[OPTIMUM_MOST_TASKS + 1];
    const oracle_instance instance = {tasks, state->count - 1, state->statements[0].processors};
    for (size_t index = 0; index < instance.count; index++) {
        tasks[index] = state->statements[index + 1].task;
        places[index] = state->statements[index + 1].place;
    }
    oracle_moves fewest;
    const oracle_truth feasible =
        oracle_fewest_moves(&instance, places, instance.count - 1, NULL, &fewest, NULL);
    const play_outcome outcome = play_trace(played, state);
    const bool refused = outcome.totals.refused > 0;
    const uint64_t moves = outcome.totals.moves;

    if (outcome.verdict.ruling == ORACLE_BROKEN || (feasible == ORACLE_NO && !refused) ||
        (feasible == ORACLE_YES && !refused && moves < fewest.at_least)) {
        tally->faults++;
    } else if (feasible == ORACLE_UNDECIDED || outcome.verdict.ruling == ORACLE_UNSURE) {
        tally->undecided++;
    } else if (refused) {
        tally->refused++;
    } else if (fewest.at_least > 0) {
        tally->states++;
        tally->moves += moves;
        tally->fewest += fewest.at_least;
        tally->optimal += moves == fewest.at_least;
    }
}
