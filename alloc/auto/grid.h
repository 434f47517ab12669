/*
 * The grid has a point every task length from the first slot that the schedule ever held. Slots on
 * it leave free time in whole slots, which a chain of displacements can reach without pushing.
 * Counting from a slot, and not from time 0, makes the decisions the same at any date.
 */
#ifndef ALLOC_AUTO_GRID_H
#define ALLOC_AUTO_GRID_H

#include "../store/store.h"

/* The first point at or after `time`. */
reslot_time reslot_auto_grid_from(const reslot_store *store, reslot_time time);

/* The engine's hooks, which keep the grid's origin. */
reslot_status reslot_auto_grid_create(reslot_store *store);
reslot_status reslot_auto_grid_snapshot(const reslot_store *store, reslot_store *copy);
void reslot_auto_grid_destroy(reslot_store *store);
reslot_status reslot_auto_grid_added(reslot_store *store, const reslot_plan *plan);

#endif
