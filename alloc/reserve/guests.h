/*
 * The guests, by the size of their windows. This is all that the engine keeps: reservations, claims
 * and grants follow from counting guests, so a window of any width costs no memory.
 */
#ifndef ALLOC_RESERVE_GUESTS_H
#define ALLOC_RESERVE_GUESTS_H

#include "../aligned/block.h"
#include "reserve.h"

/* Between operations it holds exactly the store's guests. */
typedef struct reslot_guests {
    reslot_shape shape;
    reslot_tree tree; /* of reslot_key {the window's level, the cell} */
    uint64_t levels;  /* a bit for each level that the tree has */
} reslot_guests;

/* How many guests with windows of this level sit in `range`? */
size_t reslot_guests_count(const reslot_guests *guests, uint32_t level, reslot_block range);

/* The cell of the first of them. There must be one. */
reslot_cell reslot_guests_first(const reslot_guests *guests, uint32_t level, reslot_block range);

/* The engine's hooks. */
reslot_status reslot_guests_create(reslot_store *store);
reslot_status reslot_guests_snapshot(const reslot_store *store, reslot_store *copy);
void reslot_guests_destroy(reslot_store *store);
reslot_status reslot_guests_added(reslot_store *store, const reslot_plan *plan);
reslot_status reslot_guests_removed(reslot_store *store, const reslot_task *task);

#endif
