/*
 * A change of several steps is made on a draft, which is a snapshot. The schedule takes the draft's
 * store if every step succeeded, so the change is all or nothing.
 */
#ifndef ALLOC_LIVE_DRAFT_H
#define ALLOC_LIVE_DRAFT_H

#include "../schedule.h"

/* Destroys the draft, which may be null. With `adopt`, the schedule first takes its store. */
static inline void reslot_end_draft(reslot *schedule, reslot *draft, bool adopt)
{
    if (adopt) {
        const reslot_store old = schedule->store;
        schedule->store = draft->store;
        draft->store = old;
        reslot_store_count_visits(&schedule->store, old.by_slot.visits);
    }
    reslot_destroy(draft);
}

static inline bool reslot_is_live(const reslot *schedule)
{
    return schedule->store.engine->keeps_rules;
}

#endif
