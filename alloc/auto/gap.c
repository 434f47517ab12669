#include "gap.h"

enum { MOST_WALKED_PROCESSORS = 16, MOST_WALKED_TASKS = 64, NEARBY_LENGTHS = 16 };

/*
 * For a gap that is open at the start of `range`: a slot a whole number of lengths before the next
 * task, if that is near. Free time then stays in whole slots, which later insertions can reach by
 * displacing tasks, and without pushing any.
 */
static reslot_time in_step_with(const reslot_entry *next, auto_range range, reslot_time length)
{
    const reslot_time distance = next ? next->slot - range.earliest : 0;
    const reslot_time slot = range.earliest + distance % length;
    return distance / length <= NEARBY_LENGTHS && slot <= range.latest ? slot : range.earliest;
}

/*
 * Reads a few tasks in slot order, which touches less memory than asking each processor in turn.
 * If that finds no gap, it raises the start of `range` past the time that it has ruled out.
 */
static bool find_by_walking(const reslot_store *store, auto_range *range, auto_place *place)
{
    const reslot_time first = range->earliest;
    reslot_time free_from[MOST_WALKED_PROCESSORS];
    for (uint32_t processor = 0; processor < MOST_WALKED_PROCESSORS; processor++) {
        free_from[processor] = first;
    }
    reslot_cursor cursor;
    const reslot_entry *entry = reslot_store_seek(store, first - store->length + 1, &cursor);
    uint32_t soonest = 0;
    for (size_t walked = 0; walked < MOST_WALKED_TASKS && !auto_is_empty(*range); walked++) {
        if (!entry || entry->slot >= range->earliest + store->length) {
            const bool touches = range->earliest > first;
            place->slot = touches ? range->earliest : in_step_with(entry, *range, store->length);
            place->processor = soonest;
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

bool reslot_auto_find_gap(const reslot_store *store, auto_range range, auto_place *place)
{
    if (store->processors <= MOST_WALKED_PROCESSORS && !auto_is_empty(range) &&
        find_by_walking(store, &range, place)) {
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
