/* What the store's four trees hold, and the associative function over each. */
#ifndef ALLOC_STORE_LAYOUTS_H
#define ALLOC_STORE_LAYOUTS_H

#include "store.h"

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

/* A summary of `by_lane` has the first three values of one of `by_slot`, and then this. */
enum { RESLOT_LAST_PROCESSOR = RESLOT_LONGEST_STRIDE + 1 };

/*
 * A summary of `by_window` has the extremes of start - rank * length, with ranks counted from the
 * start of the run. RESLOT_TIME_MAX is added to each, which keeps them within 64 bits.
 */
enum { RESLOT_HIGHEST_LEAD, RESLOT_LOWEST_LEAD };

const reslot_layout *reslot_slot_layout(uint32_t processors);
extern const reslot_layout reslot_id_layout;
extern const reslot_layout reslot_lane_layout;
extern const reslot_layout reslot_window_layout;

/* A copy of the store that has trees of its own, but the same engine state. */
reslot_store reslot_store_share_trees(const reslot_store *store);
void reslot_store_clear_trees(reslot_store *store);

#endif
