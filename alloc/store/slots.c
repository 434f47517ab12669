/* Adds and drops slots, in the trees that hold them: `by_slot` and `by_lane`. */
#include "../assertion.h"
#include "layouts.h"

const reslot_entry *reslot_store_seek_task(const reslot_store *store, reslot_id id,
                                           reslot_time slot, uint32_t processor,
                                           reslot_cursor *cursor)
{
    const reslot_entry *entry =
        reslot_tree_seek(&store->by_slot, (reslot_key){slot, processor}, cursor);
    RESLOT_ASSERT(entry != NULL);
    entry = entry->id == id ? entry : reslot_cursor_next(cursor);
    RESLOT_ASSERT(entry && entry->id == id && entry->slot == slot);
    return entry;
}

bool reslot_store_drop_slot(reslot_store *store, reslot_id id, reslot_time slot, uint32_t processor)
{
    reslot_cursor cursor;
    reslot_store_seek_task(store, id, slot, processor, &cursor);
    return reslot_tree_remove(&store->by_slot, &cursor) &&
           (store->processors == 1 ||
            reslot_tree_drop(&store->by_lane, (reslot_key){processor, slot}));
}

/* The slot of an entry of `by_lane`, or RESLOT_TIME_MAX if that is null or on another processor. */
static reslot_time slot_on(const reslot_key *lane, int64_t processor)
{
    return lane && lane->major == processor ? lane->minor : RESLOT_TIME_MAX;
}

bool reslot_store_add_slot(reslot_store *store, const reslot_entry *entry)
{
    RESLOT_ASSERT(entry->processor >= 0 && entry->processor < store->processors);
    const reslot_key key = {entry->slot, entry->processor};
    if (store->processors == 1) {
        return reslot_tree_add(&store->by_slot, key, entry);
    }
    const reslot_key lane = {entry->processor, entry->slot};
    reslot_cursor cursor;
    const reslot_time next = slot_on(reslot_tree_seek(&store->by_lane, lane, &cursor), lane.major);
    /* In mid-change the next may overlap it. Unless lanes are linked, only the entry is kept. */
    const reslot_linked_entry linked = {*entry, reslot_max(next, entry->slot + store->length)};
    if (!reslot_tree_insert(&store->by_lane, &cursor, &lane)) {
        return false;
    }
    if (!reslot_tree_add(&store->by_slot, key, &linked)) {
        reslot_tree_drop(&store->by_lane, lane);
        return false;
    }
    return true;
}

static bool link_to(reslot_store *store, reslot_time slot, uint32_t processor, reslot_time next)
{
    reslot_cursor cursor;
    reslot_linked_entry linked = *(const reslot_linked_entry *)reslot_tree_seek(
        &store->by_slot, (reslot_key){slot, processor}, &cursor);
    if (linked.free_until == next) {
        return true;
    }
    linked.free_until = next;
    return reslot_tree_replace(&store->by_slot, &cursor, &linked);
}

bool reslot_store_relink(reslot_store *store, reslot_time slot, uint32_t processor)
{
    if (!store->links_lanes) {
        return true;
    }
    reslot_cursor cursor;
    const reslot_time here = slot_on(
        reslot_tree_seek(&store->by_lane, (reslot_key){processor, slot}, &cursor), processor);
    if (here == slot) {
        const reslot_time next = slot_on(reslot_cursor_next(&cursor), processor);
        reslot_cursor_previous(&cursor);
        if (!link_to(store, slot, processor, next)) {
            return false;
        }
    }
    const reslot_time previous = slot_on(reslot_cursor_previous(&cursor), processor);
    return previous == RESLOT_TIME_MAX || link_to(store, previous, processor, here);
}
