/*
 * Makes room for a task between two neighbours in a lane, by pushing the tasks on either side
 * apart.
 */
#ifndef ALLOC_AUTO_SEARCH_PUSH_H
#define ALLOC_AUTO_SEARCH_PUSH_H

#include "lanes.h"

typedef struct auto_push {
    size_t opening;
    size_t left, right; /* how many seats may shift on each side */
    size_t moves;       /* those of them that had not moved yet */
    auto_range room;    /* the starts that this makes possible */
    size_t steps;       /* that it took to find, or not to find */
} auto_push;

/*
 * Finds the push with the fewest moves, if that is at most `most_moves`, after which a task can
 * start in `range`. `give` is working space, with an item for each seat.
 */
bool reslot_auto_find_push(const auto_lane *lane, size_t opening, auto_range range,
                           size_t most_moves, reslot_time *give, auto_push *push);

/* Adds a seat whose slot is in the push's room, and shifts the others as far as they must go. */
void reslot_auto_push_in(auto_lane *lane, const auto_push *push, const auto_seat *seat);

#endif
