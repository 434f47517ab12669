#include "gap.h"

#include "grid.h"

enum { MOST_WALKED_PROCESSORS = 16, MOST_WALKED_TASKS = 64 };

/*
 * Reads a few tasks in slot order, which touches less memory than asking each processor in turn.
 * If that finds no gap, it raises the start of `range` past the time that it has ruled out.
 */
static bool find_by_walking(const reslot_store *store, auto_range *range, auto_place *place)
{
    reslot_time free_from[MOST_WALKED_PROCESSORS];
    for (uint32_t processor = 0; processor < MOST_WALKED_PROCESSORS; processor++) {
        free_from[processor] = range->earliest;
    }
    reslot_cursor cursor;
    const reslot_entry *entry =
        reslot_store_seek(store, range->earliest - store->length + 1, &cursor);
    uint32_t soonest = 0;
    for (size_t walked = 0; walked < MOST_WALKED_TASKS && !auto_is_empty(*range); walked++) {
        if (!entry || entry->slot >= range->earliest + store->length) {
            *place = (auto_place){range->earliest, soonest};
            return true;
        }
        free_from[entry->processor] = entry->slot + store->length;
        for (uint32_t processor = 0; processor < store->processors; processor++) {
            soonest = free_from[processor] < free_from[soonest] ? processor : soonest;
        }
        range->earliest = free_from[soonest];
        entry = reslot_cursor_next(&cursor);
    }
    return false;
}

static bool find_on_any_processor(const reslot_store *store, auto_range range, auto_place *place)
{
    const bool walks = store->processors > 1 && store->processors <= MOST_WALKED_PROCESSORS;
    if (walks && !auto_is_empty(range) && find_by_walking(store, &range, place)) {
        return true;
    }
    if (auto_is_empty(range)) {
        return false;
    }
    const reslot_interval window = {range.earliest, range.latest + store->length};
    /* Taking turns to go first spares a burst of insertions a walk over the full processors. */
    uint32_t processor = (uint32_t)(reslot_store_count(store) % store->processors);
    for (uint32_t tried = 0; tried < store->processors; tried++) {
        if (reslot_store_first_gap(store, processor, window, &place->slot)) {
            place->processor = processor;
            return true;
        }
        processor = processor + 1 < store->processors ? processor + 1 : 0;
    }
    return false;
}

/* Prefers a slot that is on the grid or touches the one before it: neither wastes free time. */
bool reslot_auto_find_gap(const reslot_store *store, auto_range range, auto_place *place)
{
    if (auto_is_empty(range)) {
        return false;
    }
    const reslot_time grid = reslot_auto_grid_from(store, range.earliest);
    const auto_range from_grid = {grid, range.latest};
    const auto_range before_grid = {range.earliest, reslot_min(grid - 1, range.latest)};
    return find_on_any_processor(store, from_grid, place) ||
           find_on_any_processor(store, before_grid, place);
}
