/*
 * Aligned tasks have gamma >= 2^power exactly when no aligned interval holds more whole windows
 * than it has room for. An interval that is not itself a window is overfull only if a smaller one
 * is, so counts are kept only for the sizes that some window has had.
 */
#include "oracle/aligned.h"

#include <glib.h>

enum { LEVELS = 63 };

struct oracle_counter {
    uint32_t processors, power;
    uint64_t levels_used; /* one bit for each */
    GHashTable
        *counts[LEVELS]; /* position among the intervals of 2^level cells -> windows inside */
    size_t overfull;     /* how many of those counts are too large */
};

oracle_counter *oracle_counter_new(uint32_t processors, uint32_t power)
{
    oracle_counter *counter = g_new0(oracle_counter, 1);
    counter->processors = processors;
    counter->power = power;
    return counter;
}

void oracle_counter_free(oracle_counter *counter)
{
    for (int level = 0; counter && level < LEVELS; level++) {
        if (counter->counts[level]) {
            g_hash_table_unref(counter->counts[level]);
        }
    }
    g_free(counter);
}

static bool too_many(const oracle_counter *counter, int level, int64_t count)
{
    if (count == 0 || (uint32_t)level < counter->power) {
        return count > 0;
    }
    /* count > processors * 2^(level - power), with no product to overflow */
    return (count - 1) >> ((uint32_t)level - counter->power) >= counter->processors;
}

static void adjust(oracle_counter *counter, int level, int64_t position, int64_t change)
{
    GHashTable *counts = counter->counts[level];
    gpointer key = (gpointer)(intptr_t)position;
    int64_t before = (intptr_t)g_hash_table_lookup(counts, key);
    int64_t after = before + change;
    if (after == 0) {
        g_hash_table_remove(counts, key);
    } else {
        g_hash_table_insert(counts, key, (gpointer)(intptr_t)after);
    }
    counter->overfull += too_many(counter, level, after);
    counter->overfull -= too_many(counter, level, before);
}

/* The nearest level in use below already counts every smaller window. */
static void open_level(oracle_counter *counter, int level)
{
    uint64_t below = counter->levels_used & ((UINT64_C(1) << level) - 1);
    counter->counts[level] = g_hash_table_new(NULL, NULL);
    counter->levels_used |= UINT64_C(1) << level;
    if (below == 0) {
        return;
    }
    int lower = 63 - __builtin_clzll(below);
    GHashTableIter entries;
    gpointer position;
    gpointer count;
    g_hash_table_iter_init(&entries, counter->counts[lower]);
    while (g_hash_table_iter_next(&entries, &position, &count)) {
        adjust(counter, level, (intptr_t)position >> (level - lower), (intptr_t)count);
    }
}

static void count_task(oracle_counter *counter, const oracle_task *task, int64_t change)
{
    int own = __builtin_ctzll((uint64_t)((task->end - task->start) / task->length));
    if (!counter->counts[own]) {
        open_level(counter, own);
    }
    int64_t cell = task->start / task->length;
    for (uint64_t levels = counter->levels_used >> own << own; levels; levels &= levels - 1) {
        int level = __builtin_ctzll(levels);
        adjust(counter, level, cell >> level, change);
    }
}

void oracle_counter_add(oracle_counter *counter, const oracle_task *task)
{
    count_task(counter, task, 1);
}

void oracle_counter_remove(oracle_counter *counter, const oracle_task *task)
{
    count_task(counter, task, -1);
}

bool oracle_counter_fits(const oracle_counter *counter) { return counter->overfull == 0; }
