/*
 * Remembers start times at which no further task fits, so that a full schedule refuses the next
 * request at once. Insertions only make a schedule fuller, so what is known holds until a task that
 * was part of the proof is removed. It changes no answer, and a copy of a store starts without it.
 */
#ifndef ALLOC_AUTO_REFUSALS_H
#define ALLOC_AUTO_REFUSALS_H

#include "job.h"

/* Small schedules remember nothing, since their proofs are short. */
static inline bool auto_remembers_refusals(const reslot_store *store)
{
    /* A proof may rest on a pin, and unpinning does not reach the engine. */
    return store->state && !auto_has_pins(store);
}

bool reslot_auto_was_refused(const reslot_store *store, auto_range range);

/* Every task in the proof has a window that overlaps `proof`. */
void reslot_auto_note_refusal(const reslot_store *store, auto_range range, reslot_interval proof);

/* The engine's hooks. */
reslot_status reslot_auto_added(reslot_store *store, const reslot_plan *plan);
reslot_status reslot_auto_removed(reslot_store *store, const reslot_task *task);
void reslot_auto_destroy(reslot_store *store);

#endif
