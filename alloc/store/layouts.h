/* What the store's four trees hold, and the associative function over each. */
#ifndef ALLOC_STORE_LAYOUTS_H
#define ALLOC_STORE_LAYOUTS_H

#include "openings.h"

/* An entry of `by_id`. It holds the task's keys in the other trees, so that all can be sought at
 * once. */
typedef struct reslot_locator {
    reslot_id id;
    reslot_time slot;
    union {
        int64_t processor; /* on several processors */
        reslot_time start; /* on one */
    };
} reslot_locator;

/* Ids are only ever compared, so their order as signed keys serves as well as any. */
static inline reslot_key reslot_id_key(reslot_id id)
{
    return (reslot_key){id <= INT64_MAX ? (int64_t)id : -(int64_t)~id - 1, 0};
}

static inline reslot_key reslot_locator_key(const reslot_store *store, const reslot_locator *place)
{
    return (reslot_key){place->slot, store->processors > 1 ? place->processor : 0};
}

/* An entry of `by_slot` in a store that links its lanes. */
typedef struct reslot_linked_entry {
    reslot_entry entry;
    reslot_time free_until; /* the next slot on its processor, or RESLOT_TIME_MAX */
} reslot_linked_entry;

/* Their summaries have these in place of two values, for the openings that follow the tasks. */
enum { RESLOT_LATEST_GAP_END = RESLOT_FIRST_SLOT, RESLOT_LARGEST_SLIVER = RESLOT_LONGEST_STRIDE };

/* A summary of `by_lane` has the first three values of one of `by_slot`, and then these. */
enum {
    RESLOT_PROCESSORS = RESLOT_LONGEST_STRIDE + 1, /* the first, and the last in the low 32 bits */
    /* The latest first slot of the lanes after the first. RESLOT_TIME_MAX if one is empty. */
    RESLOT_LATEST_HEAD
};

static inline uint32_t reslot_first_processor(const reslot_summary *run)
{
    return (uint32_t)((uint64_t)run->values[RESLOT_PROCESSORS] >> 32);
}

static inline uint32_t reslot_last_processor(const reslot_summary *run)
{
    return (uint32_t)run->values[RESLOT_PROCESSORS];
}

/*
 * A summary of `by_window` has the extremes of start - rank * length, with ranks counted from the
 * start of the run. RESLOT_TIME_MAX is added to each, which keeps them within 64 bits.
 */
enum { RESLOT_HIGHEST_LEAD, RESLOT_LOWEST_LEAD };

const reslot_layout *reslot_slot_layout(uint32_t processors, bool links_lanes);
extern const reslot_layout reslot_id_layout;
extern const reslot_layout reslot_lane_layout;
extern const reslot_layout reslot_window_layout;

/* A copy of the store that has trees of its own, but the same engine state. */
reslot_store reslot_store_share_trees(const reslot_store *store);
void reslot_store_clear_trees(reslot_store *store);

/* These change `by_slot` and `by_lane`, and return false when memory ran out. */
bool reslot_store_add_slot(reslot_store *store, const reslot_entry *entry);
bool reslot_store_drop_slot(reslot_store *store, reslot_id id, reslot_time slot,
                            uint32_t processor);
/* Must follow for each slot that was added or dropped, once no two overlap. */
bool reslot_store_relink(reslot_store *store, reslot_time slot, uint32_t processor);

/* In mid-change, two tasks may share a slot. */
const reslot_entry *reslot_store_seek_task(const reslot_store *store, reslot_id id,
                                           reslot_time slot, uint32_t processor,
                                           reslot_cursor *cursor);

/* reslot_store_slivers for one processor. */
bool reslot_lane_slivers(const reslot_store *store, uint32_t processor, reslot_interval time,
                         reslot_visit *visit, void *context);

#endif
