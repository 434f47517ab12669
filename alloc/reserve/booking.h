/*
 * A booking is the schedule as it would be partway through one insertion: with the new task's
 * reservations made, and a few guests lifted out or seated. It reads the store and changes nothing.
 */
#ifndef ALLOC_RESERVE_BOOKING_H
#define ALLOC_RESERVE_BOOKING_H

#include "guests.h"

typedef struct reslot_seat {
    reslot_cell cell;
    uint32_t level; /* of the task's window */
} reslot_seat;

typedef struct reslot_booking {
    const reslot_store *store;
    const reslot_guests *guests;
    reslot_block window; /* the new task's */
    size_t lifted_count, seated_count;
    reslot_seat lifted[RESLOT_RESERVE_MOST_MOVES], seated[RESLOT_RESERVE_MOST_MOVES + 1];
} reslot_booking;

/* grants.c: the guests' shares. */

/* What the windows of one level have in a range of whole blocks. */
typedef struct reslot_holding {
    int64_t reserved, seated;
} reslot_holding;

reslot_holding reslot_holding_of(const reslot_booking *booking, uint32_t level, reslot_block range);

/* A bit for each level up to `top` that has a guest, the new one included. */
uint64_t reslot_levels_up_to(const reslot_booking *booking, uint32_t top);

/* The block that gets the new guest's reservation of this number, which is below `shape.moves`. */
reslot_block reslot_reserved_block(const reslot_booking *booking, uint32_t number);

/* The level of a window with more tasks in this block than it is granted, or 0 if there is none. */
uint32_t reslot_overbooked_level(const reslot_booking *booking, reslot_block block);

/* Does this block grant the window of level `top` more places than it uses? */
bool reslot_has_spare_grant(const reslot_booking *booking, uint32_t top, reslot_block block);

/* descent.c: where a guest can go. */

/*
 * Finds a part of a guest's window in which every block grants it a place that it does not use.
 * There is one at the shape's gamma, if a task of the window is waiting for a seat.
 */
bool reslot_granted_range(const reslot_booking *booking, reslot_block window, reslot_block *range);

/* cells.c: tasks of any kind. */

/* Finds a free cell by going down into the emptier half. False if the range is full. */
bool reslot_free_cell(const reslot_booking *booking, reslot_block range, reslot_cell *cell);

/* A task with the largest window in a range that is no larger than a block. Level 0 if empty. */
reslot_seat reslot_widest_task(const reslot_store *store, reslot_block range);

#endif
