/* Hands a live instance to the solver for the fewest moves. */
#include "live/methods.h"

static oracle_time next_start(const void *context, oracle_time from)
{
    const oracle_live_instance *instance = context;
    return oracle_rules_next_start(instance->rules, MAX(from, instance->rules->now),
                                   instance->tasks[0].task.length);
}

static oracle_truth solve(const oracle_live_instance *instance, size_t inserted,
                          const oracle_options *options, oracle_moves *moves, oracle_place *witness)
{
    const oracle_rules *rules = instance->rules;
    oracle_task *tasks = g_new(oracle_task, instance->count);
    oracle_place *places = g_new(oracle_place, instance->count);
    bool *fixed = g_new(bool, instance->count);
    bool plain = inserted != ORACLE_NO_TASK && oracle_rules_are_void(rules);
    for (size_t index = 0; index < instance->count; index++) {
        tasks[index] = instance->tasks[index].task;
        places[index] = instance->tasks[index].place;
        fixed[index] = instance->tasks[index].fixed;
        plain = plain && !fixed[index];
    }
    const oracle_instance bare = {tasks, instance->count, instance->processors};
    const oracle_move_rules under = {next_start, instance, rules->buffer, fixed};
    /* That solver is slow to find that there is no schedule under rules, and this one is not. */
    oracle_truth decided = ORACLE_NO;
    if (plain) {
        decided = oracle_fewest_moves(&bare, places, inserted, options, moves, witness);
    } else if (oracle_live_fits(instance, options, NULL) != ORACLE_NO) {
        decided =
            oracle_fewest_moves_under(&bare, &under, places, inserted, options, moves, witness);
    }
    g_free(fixed);
    g_free(places);
    g_free(tasks);
    return decided;
}

oracle_truth oracle_live_fewest_moves(const oracle_live_instance *instance, size_t inserted,
                                      const oracle_options *options, oracle_moves *moves,
                                      oracle_place *witness)
{
    if (instance->count == 0) {
        *moves = (oracle_moves){0, 0};
        return ORACLE_YES;
    }
    *moves = (oracle_moves){0, ORACLE_MOVES_UNKNOWN};
    if (options == NULL || options->method != ORACLE_METHOD_EXHAUSTIVE) {
        return solve(instance, inserted, options, moves, witness);
    }
    oracle_place *own = witness == NULL ? g_new(oracle_place, instance->count) : NULL;
    const oracle_truth decided =
        oracle_live_exhaust(instance, inserted, oracle_deadline_in(options, 100), moves,
                            witness != NULL ? witness : own);
    g_free(own);
    return decided;
}
