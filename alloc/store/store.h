/*
 * The store holds a schedule's tasks in the trees that allocators plan from. Planning only reads
 * it. Each query takes O(log n).
 */
#ifndef ALLOC_STORE_STORE_H
#define ALLOC_STORE_STORE_H

#include "../plan.h"
#include "../ticks.h"
#include "../tree/tree.h"
#include "spread.h"

typedef struct reslot_engine reslot_engine;
typedef struct reslot_rules reslot_rules;

/* A task, as `by_slot` holds it. */
typedef struct reslot_entry {
    reslot_time slot;
    union {
        int64_t processor;
        reslot_time shift; /* in FA's draft, on processor 0: how far the task has moved */
    };
    reslot_id id;
    reslot_time start, end;
} reslot_entry;

/* Up to this many can be searched one by one, so their lanes are never linked. */
enum { RESLOT_FEW_PROCESSORS = 16 };

/* The values in a summary of `by_slot`. With linked lanes, the first and third differ. */
enum {
    RESLOT_FIRST_SLOT,
    RESLOT_LAST_SLOT,
    RESLOT_LONGEST_STRIDE, /* from one slot's start to the next one's */
    RESLOT_EARLIEST_START, /* of a window */
    RESLOT_LATEST_END
};

typedef struct reslot_store {
    const reslot_heap *heap;
    reslot_time length;
    uint32_t processors;

    reslot_tree by_slot;   /* of reslot_entry; the key is {slot, processor} */
    reslot_tree by_id;     /* where in `by_slot` each id is */
    reslot_tree by_lane;   /* of reslot_key {processor, slot}; empty on one processor */
    reslot_tree by_window; /* of window starts; empty unless `ranks_windows` */
    bool ranks_windows;
    bool links_lanes;     /* each task knows the next on its processor, for 8 bytes more */
    reslot_spread spread; /* of the windows' lengths */

    const reslot_engine *engine;
    uint32_t variant;
    void *state;         /* the engine's own */
    reslot_rules *rules; /* null unless the schedule is live. The handle owns them. */
} reslot_store;

static inline size_t reslot_store_count(const reslot_store *store) { return store->by_slot.count; }

/* Is a snapshot alive, so that any change may have to copy? */
static inline bool reslot_store_is_shared(const reslot_store *store)
{
    return store->heap->schedules > 1;
}

static inline reslot_task reslot_entry_task(const reslot_entry *entry)
{
    return (reslot_task){entry->id, entry->start, entry->end, entry->slot,
                         (uint32_t)entry->processor};
}

/* Null for an unknown id. */
const reslot_entry *reslot_store_find(const reslot_store *store, reslot_id id);

/* Is the task's id unused? Meanwhile brings what its insertion will need into the cache. */
bool reslot_store_expect(const reslot_store *store, const reslot_task *task);

/* The first slot, on any processor, that starts at `time` or later. Walk on with the cursor. */
const reslot_entry *reslot_store_seek(const reslot_store *store, reslot_time time,
                                      reslot_cursor *cursor);

/* How many slots start before `time`. */
static inline size_t reslot_store_rank(const reslot_store *store, reslot_time time)
{
    return reslot_tree_rank(&store->by_slot, (reslot_key){time, 0});
}

/* The task whose slot starts exactly there, or null. */
const reslot_entry *reslot_store_at(const reslot_store *store, reslot_time slot,
                                    uint32_t processor);

/* Finds the earliest free slot inside `window` on one processor. False if there is none. */
bool reslot_store_first_gap(const reslot_store *store, uint32_t processor, reslot_interval window,
                            reslot_time *slot);

/* Is every window in the store this long? True when there are none. Takes O(1). */
bool reslot_store_windows_span(const reslot_store *store, reslot_time span);

/* From now on, adds each tree node visited to `*visits`. Null stops that. Copies do not count. */
void reslot_store_count_visits(reslot_store *store, uint64_t *visits);

/* For the handle, and for the reduction with its inner store. Failure changes nothing. */

reslot_status reslot_store_init(reslot_store *store, const reslot_heap *heap, reslot_time length,
                                uint32_t processors, const reslot_engine *engine, uint32_t variant);
reslot_status reslot_store_copy(const reslot_store *store, reslot_store *copy);
void reslot_store_clear(reslot_store *store);
reslot_status reslot_store_apply(reslot_store *store, const reslot_plan *plan);
reslot_status reslot_store_remove(reslot_store *store, reslot_id id);

/* Checks the trees, that they agree, and that the schedule is valid. Takes O(n log n). */
bool reslot_store_check(const reslot_store *store);

#endif
