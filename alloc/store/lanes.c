/* Searches the free time of one processor, skipping whole runs of slots that have too little. */
#include "layouts.h"

static void seek_on_lane(const reslot_store *store, uint32_t processor, reslot_time time,
                         reslot_cursor *cursor)
{
    if (store->processors == 1) {
        reslot_store_seek(store, time, cursor);
    } else {
        reslot_tree_seek(&store->by_lane, (reslot_key){processor, time}, cursor);
    }
}

/* Reads what such a cursor is on. False if it is null or on another processor. */
static bool read_slot(const reslot_store *store, const void *item, uint32_t processor,
                      reslot_time *slot)
{
    const reslot_key *key = item;
    if (!item || (store->processors > 1 && key->major != processor)) {
        return false;
    }
    *slot = store->processors > 1 ? key->minor : ((const reslot_entry *)item)->slot;
    return true;
}

typedef struct lane_search {
    const reslot_store *store;
    reslot_opening opening; /* starts after the slots passed so far */
    reslot_time least, last_start;
} lane_search;

/* Does the search end in this run, at an opening or for want of one? */
static bool ends_search(const reslot_summary *run, void *context)
{
    lane_search *search = context;
    const reslot_time length = search->store->length;
    const int64_t *values = run->values;
    if ((search->store->processors > 1 &&
         reslot_last_processor(run) != search->opening.processor) ||
        values[RESLOT_FIRST_SLOT] - search->opening.start >= search->least ||
        values[RESLOT_LONGEST_STRIDE] - length >= search->least ||
        values[RESLOT_LAST_SLOT] + length > search->last_start) {
        return true;
    }
    search->opening.start = values[RESLOT_LAST_SLOT] + length;
    return false;
}

/* Sets the next opening that is large enough, and leaves the cursor on the task after it. */
static bool find_opening(lane_search *search, reslot_cursor *cursor)
{
    reslot_opening *opening = &search->opening;
    opening->end = RESLOT_TIME_MAX;
    read_slot(search->store, reslot_cursor_search(cursor, ends_search, search), opening->processor,
              &opening->end);
    return opening->end - opening->start >= search->least;
}

bool reslot_store_first_gap(const reslot_store *store, uint32_t processor, reslot_interval window,
                            reslot_time *slot)
{
    const reslot_time length = store->length;
    if (window.end - window.start < length) {
        return false;
    }
    reslot_cursor cursor;
    seek_on_lane(store, processor, window.start - length + 1, &cursor);
    lane_search search = {store, {processor, window.start, 0}, length, window.end - length};
    if (!find_opening(&search, &cursor)) {
        return false;
    }
    *slot = search.opening.start;
    return true;
}

bool reslot_lane_slivers(const reslot_store *store, uint32_t processor, reslot_interval time,
                         reslot_visit *visit, void *context)
{
    reslot_cursor cursor;
    seek_on_lane(store, processor, time.start, &cursor);
    lane_search search = {store, {processor, 0, 0}, 1, time.end};
    reslot_opening *opening = &search.opening;
    const void *item = reslot_cursor_previous(&cursor);
    if (!read_slot(store, item, processor, &opening->end)) {
        item = item ? reslot_cursor_next(&cursor) : reslot_cursor_entry(&cursor);
        if (!read_slot(store, item, processor, &opening->end)) {
            return true;
        }
    }
    while (opening->end <= time.end - store->length) {
        opening->start = opening->end + store->length;
        reslot_cursor_next(&cursor);
        if (!find_opening(&search, &cursor) || opening->end == RESLOT_TIME_MAX) {
            return true;
        }
        if (opening->end - opening->start < store->length && !visit(opening, context)) {
            return false;
        }
    }
    return true;
}
