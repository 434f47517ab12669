/* The invariant, straight from its definition. It uses none of the engine's counting. */
#include "fuzz/properties/reserve/arena.h"

typedef struct guest {
    reslot_cell cell;
    uint32_t level;
} guest;

static void note(const reslot_task *task, reslot_time length, uint32_t block_level, GArray *guests,
                 GHashTable *windows)
{
    const reslot_block window = reserve_window_of(task, length);
    if (window.level > block_level) {
        const guest noted = {reslot_cell_of(task->slot, length), window.level};
        g_array_append_val(guests, noted);
        reserve_tally(windows, window, 1);
    }
}

static gint by_cell(gconstpointer one, gconstpointer other)
{
    const reslot_cell left = ((const guest *)one)->cell, right = ((const guest *)other)->cell;
    return (left > right) - (left < right);
}

static bool block_is_sound(const reslot_shape *shape, GHashTable *windows, reslot_block block,
                           const uint64_t *seated)
{
    uint64_t claimed = 0; /* by smaller windows */
    for (uint32_t level = block.level + 1; level <= shape->widest_level; level++) {
        const reslot_block window = reslot_block_around(block.first, level);
        const uint64_t all = shape->moves * reserve_tally(windows, window, 0);
        const uint64_t blocks = reslot_span(level - block.level);
        const uint64_t index = (block.first - window.first) / reslot_span(block.level);
        const uint64_t reserved = all / blocks + (index < all % blocks);
        const uint64_t pooled = seated[level] - MIN(seated[level], shape->private_places);
        if (pooled > 0 && claimed + pooled > shape->pool) {
            return false;
        }
        claimed += MAX(reserved, pooled);
    }
    return true;
}

bool reserve_invariant(const reslot *schedule, reslot_time length, const reslot_shape *shape,
                       const reslot_task *extra, uint64_t *most_guests)
{
    GArray *guests = g_array_new(FALSE, FALSE, sizeof(guest));
    GHashTable *windows = g_hash_table_new(NULL, NULL);
    reslot_task task;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        note(&task, length, shape->block_level, guests, windows);
    }
    if (extra != NULL) {
        note(extra, length, shape->block_level, guests, windows);
        g_array_sort(guests, by_cell);
    }
    const guest *all = (const guest *)(void *)guests->data;
    bool sound = true;
    for (guint first = 0, next = 0; sound && first < guests->len; first = next) {
        const reslot_block block = reslot_block_around(all[first].cell, shape->block_level);
        uint64_t seated[RESLOT_WIDEST_LEVEL + 1] = {0};
        for (; next < guests->len && reslot_block_holds(block, all[next].cell); next++) {
            seated[all[next].level]++;
        }
        *most_guests = MAX(*most_guests, next - first);
        sound = block_is_sound(shape, windows, block, seated);
    }
    g_hash_table_destroy(windows);
    g_array_unref(guests);
    return sound;
}
