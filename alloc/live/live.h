/*
 * What the handle needs in order to serve a live schedule. It comes here only when the store has
 * rules. The public calls for live schedules are in this folder too, on top of the handle.
 */
#ifndef ALLOC_LIVE_LIVE_H
#define ALLOC_LIVE_LIVE_H

#include "rules.h"

/* Gives the store rules that forbid nothing, unless it has some. False when memory ran out. */
bool reslot_rules_create(reslot_store *store);
/* Gives `copy` the same rules in O(1), or none if there are none. False when memory ran out. */
bool reslot_rules_copy(const reslot_store *store, reslot_store *copy);
void reslot_rules_destroy(reslot_store *store);

/* How much later a window ends in the store than for the caller. */
static inline reslot_time reslot_padding(const reslot_store *store)
{
    return store->rules ? store->length - store->rules->length : 0;
}

/* False when memory ran out. A failed closing leaves the rules fit only to be destroyed. */
bool reslot_rules_set_pin(reslot_rules *rules, const reslot_entry *entry, bool pinned);
bool reslot_rules_close(reslot_rules *rules, reslot_interval time);

/* As reslot_store_remove, and the task's pin goes with it. */
reslot_status reslot_live_remove(reslot_store *store, reslot_id id);

/* As the engine's `plan`, with the bounded search behind it. Takes a store without rules too. */
reslot_status reslot_live_plan(const reslot_store *store, reslot_plan *plan);

#endif
