/*
 * An engine is an allocator's code. Adding an allocator takes one file that defines an engine, and
 * one row in allocators.c.
 *
 * An engine only plans. The handle has already refused duplicate ids, times out of range, windows
 * shorter than a task, windows outside the row's domain and invalid loads. It applies the plan to
 * the store itself. Unless its row says `multiprocessor`, an engine sees one processor only.
 */
#ifndef ALLOC_ENGINE_H
#define ALLOC_ENGINE_H

#include "plan.h"
#include "store/store.h"

/* Only `plan` is required. A hook that fails must change nothing. */
struct reslot_engine {
    /* Sets the slot and processor of `plan->task`, and fills `plan->moves`, which comes empty. */
    reslot_status (*plan)(const reslot_store *store, reslot_plan *plan);

    /* Refuses a valid load that the engine cannot represent, or could not keep its promise on. */
    reslot_status (*admit)(const reslot_store *store, const reslot_task *task);

    /*
     * Cuts a window down to its leftmost largest aligned part. False if it has none. Rows whose
     * domain is RESLOT_ALIGNED_WINDOWS need it.
     */
    bool (*align)(reslot_time length, reslot_interval *window);

    bool ranks_windows; /* on one processor, the store keeps `by_window`, which FA needs */
    bool links_lanes;   /* on many processors, the store can search all their free time at once */
    bool keeps_rules;   /* it honours live/rules.h, and so takes live schedules */

    /* An engine with an index of its own keeps it in `store->state`, which starts as null. */

    reslot_status (*create)(reslot_store *store);
    /* Sets `copy->state` in O(1). The two may share memory, by counting references. */
    reslot_status (*snapshot)(const reslot_store *store, reslot_store *copy);
    void (*destroy)(reslot_store *store);
    /*
     * Follow an insertion or a load (a plan with no moves), and a deletion. The store's trees are
     * in mid-change, so these must not read them. Once they succeed, the operation will.
     * `removed` may allocate only while reslot_store_is_shared.
     */
    reslot_status (*added)(reslot_store *store, const reslot_plan *plan);
    reslot_status (*removed)(reslot_store *store, const reslot_task *task);
};

/* The VA readings: `store->variant` is one start, with or without RESLOT_VA_LIFTED. */
enum {
    RESLOT_VA_PRINTED,
    RESLOT_VA_PARENT,
    RESLOT_VA_WINDOW,
    RESLOT_VA_CLIMB,
    RESLOT_VA_LIFTED = 4
};

extern const reslot_engine reslot_auto_engine;
extern const reslot_engine reslot_fa_engine;
extern const reslot_engine reslot_ordered_engine;
extern const reslot_engine reslot_aligned_engine;
extern const reslot_engine reslot_va_engine;
extern const reslot_engine reslot_reserve_engine; /* its variant is the most moves: 1 or 2 */

typedef struct reslot_row {
    reslot_allocator allocator;
    const reslot_engine *engine;
    uint32_t variant; /* tells apart the rows that share an engine */
} reslot_row;

/* Null for an unknown name. A null name gives the default. */
const reslot_row *reslot_row_named(const char *name);

#endif
