/* Checks that the store's trees are sound, agree with each other, and hold a valid schedule. */
#include "layouts.h"

static bool trees_are_sound(const reslot_store *store)
{
    const size_t count = reslot_store_count(store);
    return reslot_tree_check(&store->by_slot) && reslot_tree_check(&store->by_id) &&
           reslot_tree_check(&store->by_lane) && reslot_tree_check(&store->by_window) &&
           store->by_id.count == count &&
           store->by_lane.count == (store->processors > 1 ? count : 0) &&
           store->by_window.count == (store->ranks_windows ? count : 0);
}

/* Does the next slot on the same processor leave room for this one? */
static bool runs_alone(const reslot_store *store, const reslot_entry *entry,
                       const reslot_entry *next)
{
    if (store->processors == 1) {
        return !next || next->slot - entry->slot >= store->length;
    }
    reslot_cursor cursor;
    if (!reslot_tree_find(&store->by_lane, (reslot_key){entry->processor, entry->slot}, &cursor)) {
        return false;
    }
    const reslot_key *lane = reslot_cursor_next(&cursor);
    const reslot_time free_until =
        lane && lane->major == entry->processor ? lane->minor : RESLOT_TIME_MAX;
    return free_until - entry->slot >= store->length &&
           (!store->links_lanes || ((const reslot_linked_entry *)entry)->free_until == free_until);
}

static bool is_indexed(const reslot_store *store, const reslot_entry *entry)
{
    reslot_cursor cursor;
    return reslot_store_find(store, entry->id) == entry &&
           (!store->ranks_windows ||
            reslot_tree_find(&store->by_window, (reslot_key){entry->start, 0}, &cursor));
}

bool reslot_store_check(const reslot_store *store)
{
    if (!trees_are_sound(store)) {
        return false;
    }
    reslot_spread spread = {0};
    reslot_cursor cursor;
    const reslot_entry *next = reslot_tree_at(&store->by_slot, 0, &cursor);
    while (next) {
        const reslot_entry *entry = next;
        next = reslot_cursor_next(&cursor);
        if (entry->slot < entry->start || entry->end - entry->slot < store->length ||
            entry->processor < 0 || entry->processor >= store->processors ||
            !runs_alone(store, entry, next) || !is_indexed(store, entry)) {
            return false;
        }
        reslot_spread_add(&spread, (uint64_t)(entry->end - entry->start));
    }
    return reslot_wide_compare(spread.sum, store->spread.sum) == 0 &&
           reslot_wide_compare(spread.sum_of_squares, store->spread.sum_of_squares) == 0;
}
