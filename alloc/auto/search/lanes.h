/*
 * A lane lists a segment's tasks on one processor in time order, each in a seat. The first and last
 * seats are fixed bounds, not tasks. The search changes lanes in place and restores them.
 */
#ifndef ALLOC_AUTO_SEARCH_LANES_H
#define ALLOC_AUTO_SEARCH_LANES_H

#include "../segment.h"

enum { AUTO_SPARE_SEATS = 4 }; /* that each lane has room for */

typedef struct auto_seat {
    reslot_time slot;
    auto_range range;
    size_t job;
    bool moved; /* already counted as a move, or new: shifting it again costs nothing */
} auto_seat;

/*
 * One processor's seats, by slot. The first and the last are fences, which never move and have
 * only a slot. Whatever fits between them is inside the segment and clear of the pinned jobs.
 * Opening k is the free time, perhaps none, between seats k - 1 and k.
 */
typedef struct auto_lane {
    auto_seat *seats;
    size_t count;
    reslot_time length;
} auto_lane;

/* A lane for each processor, without the new task. Null when memory ran out. */
auto_lane *reslot_auto_lay_out(const auto_segment *segment);

/* The first opening whose next seat ends after `time`, or the last opening. */
size_t reslot_auto_opening_at(const auto_lane *lane, reslot_time time);

void reslot_auto_add_seat(auto_lane *lane, size_t opening, const auto_seat *seat);
void reslot_auto_remove_seat(auto_lane *lane, size_t index);

/* The starts of the slots that fit between two seats, once those between them are gone. */
static inline auto_range auto_between(const auto_lane *lane, size_t left, size_t right)
{
    return (auto_range){lane->seats[left].slot + lane->length,
                        lane->seats[right].slot - lane->length};
}

#endif
