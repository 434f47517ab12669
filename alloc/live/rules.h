/*
 * The rules of a live schedule, as an engine sees them. They come to two things: each task has a
 * range of start times, and some start times are not allowed at all. Without rules, these functions
 * give the paper's model.
 *
 * The buffer never reaches an engine. The store's `length` is the least step from one start to the
 * next on a processor: a task and its buffer, rounded up to the grid. The windows in the store end
 * later by as much as that exceeds a task. So every slot in the store is an allowed start, and one
 * `length` before or after it is on the grid.
 *
 * An engine that keeps the rules puts tasks only at allowed starts within their ranges, and leaves
 * each fixed task its processor too. It says RESLOT_INFEASIBLE only with a proof. If start times
 * exist, but it finds no processors for them that suit the pins, it says RESLOT_UNDECIDED, and a
 * bounded search takes over. That takes several processors and a pinned task that has not started.
 */
#ifndef ALLOC_LIVE_RULES_H
#define ALLOC_LIVE_RULES_H

#include "../store/store.h"

struct reslot_rules {
    reslot_time length; /* of a task alone */
    reslot_time grid, buffer;
    reslot_time now; /* -RESLOT_TIME_MAX until the clock is set */
    /*
     * Of reslot_interval: a start strictly between the two ends would overlap a closed time. They
     * are disjoint, and their ends are on the grid, so each end is an allowed start or out of
     * range.
     */
    reslot_tree closed;
    reslot_tree pins; /* of reslot_key {slot, processor} */
};

/* Start times, both ends included. Empty when `latest` is before `earliest`. */
typedef struct reslot_starts {
    reslot_time earliest, latest;
} reslot_starts;

/* Use the functions below, which also take a store without rules. */
reslot_time reslot_rules_next(const reslot_rules *rules, reslot_time time);
reslot_time reslot_rules_previous(const reslot_rules *rules, reslot_time time);
bool reslot_rules_pin_at(const reslot_rules *rules, reslot_time slot, uint32_t processor);

/*
 * The nearest start at or after `time`, or at or before it, that the grid and the closed times
 * allow. The clock has no part in this. They take any time, and O(log n). Where no allowed start
 * is in range, the result is out of range too, by one tick or by as much as `time` was.
 */
static inline reslot_time reslot_next_start(const reslot_store *store, reslot_time time)
{
    return store->rules ? reslot_rules_next(store->rules, time) : time;
}

static inline reslot_time reslot_previous_start(const reslot_store *store, reslot_time time)
{
    return store->rules ? reslot_rules_previous(store->rules, time) : time;
}

/* Has the task started, or is it pinned? */
static inline bool reslot_is_fixed(const reslot_store *store, const reslot_entry *entry)
{
    const reslot_rules *rules = store->rules;
    return rules && (entry->slot < rules->now ||
                     reslot_rules_pin_at(rules, entry->slot, (uint32_t)entry->processor));
}

/*
 * Where a task that is free to move may start: from now on, and with both ends allowed. The handle
 * never asks an engine to place a task for which this is empty.
 */
static inline reslot_starts reslot_window_starts(const reslot_store *store, reslot_time start,
                                                 reslot_time end)
{
    const reslot_rules *rules = store->rules;
    return rules ? (reslot_starts){reslot_rules_next(rules, reslot_max(start, rules->now)),
                                   reslot_rules_previous(rules, end - store->length)}
                 : (reslot_starts){start, end - store->length};
}

/* The range of a task in the store. It holds the task's slot, and nothing else if that is fixed. */
static inline reslot_starts reslot_entry_starts(const reslot_store *store,
                                                const reslot_entry *entry)
{
    return reslot_is_fixed(store, entry) ? (reslot_starts){entry->slot, entry->slot}
                                         : reslot_window_starts(store, entry->start, entry->end);
}

#endif
