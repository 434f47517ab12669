/* Where a new window ranks, and the paper's insertion range, from the store's tree of windows. */
#include "../assertion.h"
#include "../store/layouts.h"
#include "fa.h"

size_t reslot_window_rank(const reslot_store *store, reslot_interval window)
{
    RESLOT_ASSERT(store->ranks_windows);
    return reslot_tree_rank(&store->by_window, (reslot_key){window.start + 1, 0});
}

reslot_interval reslot_insertion_range_at(const reslot_store *store, reslot_interval window,
                                          size_t rank)
{
    RESLOT_ASSERT(store->ranks_windows && rank <= store->by_window.count);
    const reslot_summary before = reslot_tree_query(&store->by_window, 0, rank);
    const reslot_summary after = reslot_tree_query(&store->by_window, rank, store->by_window.count);
    reslot_interval range = window;
    if (before.count > 0) {
        const reslot_time lead = before.values[RESLOT_HIGHEST_LEAD] - RESLOT_TIME_MAX;
        range.start = reslot_max(range.start, lead + (reslot_time)rank * store->length);
    }
    if (after.count > 0) {
        const reslot_time play = window.end - window.start - store->length;
        range.end =
            reslot_min(range.end, after.values[RESLOT_LOWEST_LEAD] + play - RESLOT_TIME_MAX);
    }
    return range;
}

reslot_interval reslot_insertion_range(const reslot_store *store, reslot_interval window)
{
    return reslot_insertion_range_at(store, window, reslot_window_rank(store, window));
}
