/* Tasks that must, or cannot, share a processor. See colours.h. */
#include "moves/colours.h"

#include <string.h>

enum { MOST_PROCESSORS = 32 }; /* beyond this, learning would cost more than it saves */

typedef struct clash {
    size_t node, other;
} clash;

void oracle_colours_init(oracle_colours *colours, size_t count)
{
    *colours = (oracle_colours){count, g_new(size_t, count), g_new(size_t, count),
                                g_array_new(FALSE, FALSE, sizeof(clash))};
    for (size_t node = 0; node < count; node++) {
        colours->fixed[node] = node;
    }
}

void oracle_colours_clear(oracle_colours *colours)
{
    g_free(colours->fixed);
    g_free(colours->trial);
    g_array_unref(colours->clashes);
}

static size_t root(size_t *forest, size_t node)
{
    while (forest[node] != node) {
        forest[node] = forest[forest[node]];
        node = forest[node];
    }
    return node;
}

/* The higher root stays one, so a processor loses its place only to another processor. */
static void join(size_t *forest, size_t node, size_t other)
{
    node = root(forest, node);
    other = root(forest, other);
    forest[MIN(node, other)] = MAX(node, other);
}

static gint compare_middles(gconstpointer left_index, gconstpointer right_index, gpointer context)
{
    const oracle_task *tasks = context;
    const oracle_task *left = &tasks[*(const size_t *)left_index];
    const oracle_task *right = &tasks[*(const size_t *)right_index];
    oracle_time left_sum = left->start + left->end;
    oracle_time right_sum = right->start + right->end;
    return (left_sum > right_sum) - (left_sum < right_sum);
}

static bool tasks_clash(const oracle_task *task, const oracle_task *other)
{
    oracle_time both = task->length + other->length;
    return other->end - task->start < both && task->end - other->start < both;
}

/* Do all of these p + 1 tasks clash, the first and the last aside? */
static bool ends_agree(const oracle_instance *instance, const size_t *run)
{
    for (size_t low = 0; low < instance->processors; low++) {
        for (size_t high = low + 1; high <= instance->processors - (low == 0); high++) {
            if (!tasks_clash(&instance->tasks[run[low]], &instance->tasks[run[high]])) {
                return false;
            }
        }
    }
    return true;
}

void oracle_colours_learn(oracle_colours *colours, const oracle_instance *instance, size_t first)
{
    size_t processors = instance->processors;
    if (processors == 1 || processors > MOST_PROCESSORS) {
        return;
    }
    size_t *order = g_new(size_t, instance->count);
    for (size_t task = 0; task < instance->count; task++) {
        order[task] = task;
    }
    g_qsort_with_data(order, (gint)instance->count, sizeof *order, compare_middles,
                      (gpointer)instance->tasks);
    for (size_t rank = 0; rank < instance->count; rank++) {
        for (size_t later = rank + 1; later < MIN(rank + processors, instance->count); later++) {
            if (tasks_clash(&instance->tasks[order[rank]], &instance->tasks[order[later]])) {
                clash pair = {first + order[rank], first + order[later]};
                g_array_append_val(colours->clashes, pair);
            }
        }
        if (rank + processors < instance->count && ends_agree(instance, order + rank)) {
            join(colours->fixed, first + order[rank], first + order[rank + processors]);
        }
    }
    g_free(order);
}

void oracle_colours_begin(oracle_colours *colours)
{
    memcpy(colours->trial, colours->fixed, colours->count * sizeof *colours->trial);
}

void oracle_colours_join(oracle_colours *colours, size_t node, size_t other)
{
    join(colours->trial, node, other);
}

bool oracle_colours_conflict(oracle_colours *colours, size_t first_processor)
{
    for (size_t node = first_processor; node < colours->count; node++) {
        if (colours->trial[node] != node) {
            return true;
        }
    }
    for (size_t index = 0; index < colours->clashes->len; index++) {
        clash pair = g_array_index(colours->clashes, clash, index);
        if (root(colours->trial, pair.node) == root(colours->trial, pair.other)) {
            return true;
        }
    }
    return false;
}
