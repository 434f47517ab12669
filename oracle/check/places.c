/* Checks a schedule in whole ticks. */
#include "oracle/answer.h"

#include <glib.h>

static gint compare_places(gconstpointer left_index, gconstpointer right_index, gpointer context)
{
    const oracle_place *places = context;
    const oracle_place *left = &places[*(const size_t *)left_index];
    const oracle_place *right = &places[*(const size_t *)right_index];
    if (left->processor != right->processor) {
        return left->processor < right->processor ? -1 : 1;
    }
    return (left->slot > right->slot) - (left->slot < right->slot);
}

oracle_flaw oracle_check_places(const oracle_instance *instance, const oracle_place *places)
{
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_task *task = &instance->tasks[index];
        if (places[index].processor >= instance->processors) {
            return (oracle_flaw){ORACLE_NO_SUCH_PROCESSOR, index, index};
        }
        if (places[index].slot < task->start || places[index].slot > task->end - task->length) {
            return (oracle_flaw){ORACLE_OUTSIDE_WINDOW, index, index};
        }
    }
    size_t *order = g_new(size_t, instance->count);
    for (size_t index = 0; index < instance->count; index++) {
        order[index] = index;
    }
    g_qsort_with_data(order, (gint)instance->count, sizeof *order, compare_places,
                      (gpointer)places);
    oracle_flaw flaw = {ORACLE_FLAWLESS, 0, 0};
    for (size_t rank = 1; rank < instance->count && flaw.kind == ORACLE_FLAWLESS; rank++) {
        size_t earlier = order[rank - 1];
        size_t later = order[rank];
        if (places[earlier].processor == places[later].processor &&
            places[earlier].slot + instance->tasks[earlier].length > places[later].slot) {
            flaw = (oracle_flaw){ORACLE_OVERLAP, later, earlier};
        }
    }
    g_free(order);
    return flaw;
}
