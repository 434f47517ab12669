/* Checks a live schedule against the rules as they are stated, with no solver's code. */
#include "live/methods.h"

#include <stdlib.h>

static int compare_ranked(const void *one, const void *other)
{
    const live_ranked *first = one;
    const live_ranked *second = other;
    if (first->key != second->key) {
        return first->key < second->key ? -1 : 1;
    }
    if (first->tie != second->tie) {
        return first->tie < second->tie ? -1 : 1;
    }
    return (first->index > second->index) - (first->index < second->index);
}

void oracle_live_sort(live_ranked *items, size_t count)
{
    if (count > 1) {
        qsort(items, count, sizeof *items, compare_ranked);
    }
}

bool oracle_live_may_hold(const oracle_live_instance *instance, size_t index, oracle_place place)
{
    const oracle_live_task *live = &instance->tasks[index];
    const oracle_rules *rules = instance->rules;
    const bool in_time =
        live->fixed ? place.slot == live->place.slot && place.processor == live->place.processor
                    : place.slot >= rules->now;
    return in_time && place.processor < instance->processors && place.slot >= live->task.start &&
           place.slot <= live->task.end - live->task.length && place.slot % rules->grid == 0 &&
           !oracle_rules_closed_in(rules,
                                   (oracle_span){place.slot, place.slot + live->task.length});
}

bool oracle_live_check(const oracle_live_instance *instance, const oracle_place *places,
                       size_t *task)
{
    for (*task = 0; *task < instance->count; ++*task) {
        if (!oracle_live_may_hold(instance, *task, places[*task])) {
            return false;
        }
    }
    live_ranked *order = g_new(live_ranked, instance->count);
    for (size_t index = 0; index < instance->count; index++) {
        order[index] = (live_ranked){places[index].processor, places[index].slot, index};
    }
    oracle_live_sort(order, instance->count);
    bool apart = true;
    for (size_t rank = 1; apart && rank < instance->count; rank++) {
        const live_ranked *before = &order[rank - 1];
        const oracle_time end = before->tie + instance->tasks[before->index].task.length;
        *task = order[rank].index;
        apart = before->key != order[rank].key || order[rank].tie - end >= instance->rules->buffer;
    }
    g_free(order);
    return apart;
}
