#include "fuzz/properties/reserve/arena.h"

_Static_assert(sizeof(gpointer) >= sizeof(reslot_cell), "an interval is stored in a pointer");

uint64_t reserve_tally(GHashTable *counts, reslot_block interval, int change)
{
    /* Twice its middle names an aligned interval. GLib hashes only the low 32 bits. */
    const uint64_t middle = 2 * interval.first + reslot_span(interval.level);
    gpointer key = GSIZE_TO_POINTER((gsize)(middle ^ middle >> 32));
    const gsize count = GPOINTER_TO_SIZE(g_hash_table_lookup(counts, key)) + (gsize)change;
    if (change != 0 && count == 0) {
        g_hash_table_remove(counts, key);
    } else if (change != 0) {
        g_hash_table_insert(counts, key, GSIZE_TO_POINTER(count));
    }
    return count;
}
