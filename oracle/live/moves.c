/* Hands a live instance to the solver for the fewest moves. */
#include "live/methods.h"

static bool is_plain(const oracle_live_instance *instance)
{
    const oracle_rules *rules = instance->rules;
    bool plain = rules->now == -ORACLE_TIME_MAX && rules->grid == 1 && rules->buffer == 0 &&
                 rules->closed_count == 0;
    for (size_t index = 0; index < instance->count; index++) {
        plain = plain && !instance->tasks[index].fixed;
    }
    return plain;
}

static oracle_truth solve(const oracle_live_instance *instance, size_t inserted,
                          const oracle_options *options, oracle_moves *moves, oracle_place *witness)
{
    oracle_task *tasks = g_new(oracle_task, instance->count);
    oracle_place *places = g_new(oracle_place, instance->count);
    for (size_t index = 0; index < instance->count; index++) {
        tasks[index] = instance->tasks[index].task;
        places[index] = instance->tasks[index].place;
    }
    const oracle_instance plain = {tasks, instance->count, instance->processors};
    const oracle_truth decided =
        oracle_fewest_moves(&plain, places, inserted, options, moves, witness);
    g_free(places);
    g_free(tasks);
    return decided;
}

oracle_truth oracle_live_fewest_moves(const oracle_live_instance *instance, size_t inserted,
                                      const oracle_options *options, oracle_moves *moves,
                                      oracle_place *witness)
{
    if (is_plain(instance) && inserted != SIZE_MAX &&
        (options == NULL || options->method != ORACLE_METHOD_EXHAUSTIVE)) {
        return solve(instance, inserted, options, moves, witness);
    }
    oracle_place *own = witness == NULL ? g_new(oracle_place, instance->count + 1) : NULL;
    const oracle_truth decided =
        oracle_live_exhaust(instance, inserted, oracle_deadline_in(options, 100), moves,
                            witness != NULL ? witness : own);
    g_free(own);
    return decided;
}
