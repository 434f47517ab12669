/* The first free gap in a window, found by skipping whole runs of slots that have none. */
#include "layouts.h"

typedef struct gap_search {
    const reslot_store *store;
    uint32_t processor;
    reslot_time free_from; /* the earliest start that the slots passed so far allow */
    reslot_time last_start;
    bool blocked; /* the run last tested leaves no room at `free_from` */
} gap_search;

/* Does the search end in this run, at a gap or for want of one? */
static bool ends_search(const reslot_summary *run, void *context)
{
    gap_search *search = context;
    const reslot_time length = search->store->length;
    const int64_t *values = run->values;
    const bool leaves_lane =
        search->store->processors > 1 && values[RESLOT_LAST_PROCESSOR] != search->processor;
    search->blocked = !leaves_lane && values[RESLOT_FIRST_SLOT] - search->free_from < length;
    if (!search->blocked || values[RESLOT_LONGEST_STRIDE] - length >= length ||
        values[RESLOT_LAST_SLOT] + length > search->last_start) {
        return true;
    }
    search->free_from = values[RESLOT_LAST_SLOT] + length;
    return false;
}

bool reslot_store_first_gap(const reslot_store *store, uint32_t processor, reslot_interval window,
                            reslot_time *slot)
{
    if (window.end - window.start < store->length) {
        return false;
    }
    const reslot_time first_in_the_way = window.start - store->length + 1;
    reslot_cursor cursor;
    if (store->processors == 1) {
        reslot_store_seek(store, first_in_the_way, &cursor);
    } else {
        reslot_tree_seek(&store->by_lane, (reslot_key){processor, first_in_the_way}, &cursor);
    }
    gap_search search = {store, processor, window.start, window.end - store->length, false};
    if (reslot_cursor_search(&cursor, ends_search, &search) && search.blocked) {
        return false;
    }
    *slot = search.free_from;
    return true;
}
