/*
 * Searches the free time of all processors at once. With many of them each task knows when the next
 * on its processor starts, so one search of `by_slot` does the work of one for each processor.
 */
#include "../assertion.h"
#include "layouts.h"

static reslot_opening opening_after(const reslot_store *store, const reslot_linked_entry *linked)
{
    return (reslot_opening){(uint32_t)linked->entry.processor, linked->entry.slot + store->length,
                            linked->free_until};
}

static bool has_late_gap(const reslot_summary *run, void *least_end)
{
    return run->values[RESLOT_LATEST_GAP_END] >= *(const reslot_time *)least_end;
}

typedef struct head_search {
    reslot_time least_end;
    uint32_t passed; /* so many processors have a task that starts before that */
} head_search;

static bool has_late_head(const reslot_summary *run, void *context)
{
    head_search *search = context;
    const uint32_t first = reslot_first_processor(run);
    if (first > search->passed || run->values[RESLOT_LATEST_HEAD] >= search->least_end ||
        (first == search->passed && run->values[RESLOT_FIRST_SLOT] >= search->least_end)) {
        return true;
    }
    search->passed = reslot_last_processor(run) + 1;
    return false;
}

/* Finds a processor with no task that starts before `least_end`. */
static bool find_unused(const reslot_store *store, reslot_time least_end, reslot_opening *gap)
{
    head_search search = {least_end, 0};
    reslot_cursor cursor;
    const reslot_key *head = reslot_tree_search(&store->by_lane, has_late_head, &search, &cursor);
    if (search.passed == store->processors) {
        return false;
    }
    const bool has_task = head && head->major == search.passed;
    *gap =
        (reslot_opening){search.passed, -RESLOT_TIME_MAX, has_task ? head->minor : RESLOT_TIME_MAX};
    return true;
}

bool reslot_store_linked_gap(const reslot_store *store, reslot_interval window, reslot_opening *gap)
{
    RESLOT_ASSERT(store->links_lanes && window.end - window.start >= store->length);
    reslot_time least_end = window.start + store->length;
    reslot_cursor cursor;
    const reslot_linked_entry *before =
        reslot_tree_search(&store->by_slot, has_late_gap, &least_end, &cursor);
    if (before) {
        *gap = opening_after(store, before);
    }
    return (before && gap->start <= window.start) || find_unused(store, least_end, gap) ||
           (before && gap->start <= window.end - store->length);
}

static bool has_sliver_or_ends(const reslot_summary *run, void *last_slot)
{
    return run->values[RESLOT_LARGEST_SLIVER] > 0 ||
           run->values[RESLOT_LAST_SLOT] > *(const reslot_time *)last_slot;
}

static bool linked_slivers(const reslot_store *store, reslot_interval time, reslot_visit *visit,
                           void *context)
{
    const reslot_time first_start = reslot_max(time.start - store->length, -RESLOT_TIME_MAX);
    reslot_time last_slot = time.end - store->length;
    reslot_cursor cursor;
    reslot_store_seek(store, first_start - store->length, &cursor);
    for (;; reslot_cursor_next(&cursor)) {
        const reslot_linked_entry *before =
            reslot_cursor_search(&cursor, has_sliver_or_ends, &last_slot);
        if (!before || before->entry.slot > last_slot) {
            return true;
        }
        const reslot_opening sliver = opening_after(store, before);
        if (sliver.end >= time.start && sliver.end != RESLOT_TIME_MAX && !visit(&sliver, context)) {
            return false;
        }
    }
}

bool reslot_store_slivers(const reslot_store *store, reslot_interval time, reslot_visit *visit,
                          void *context)
{
    if (store->links_lanes) {
        return linked_slivers(store, time, visit, context);
    }
    for (uint32_t processor = 0; processor < store->processors; processor++) {
        if (!reslot_lane_slivers(store, processor, time, visit, context)) {
            return false;
        }
    }
    return true;
}
