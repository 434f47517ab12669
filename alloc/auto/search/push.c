#include "push.h"

/* Seats that have moved already cost nothing to push. The quick test allows for this many. */
enum { FREE_SEATS = 2 };

/* The seats on one side of an opening, taken on one at a time. Its times are all distances. */
typedef struct side {
    const auto_seat *next;
    ptrdiff_t direction;
    size_t available, taken, moves;
    reslot_time idle;  /* the free time behind the seats taken */
    reslot_time limit; /* how far their windows let the nearest of them go */
} side;

static side side_of(const auto_lane *lane, size_t opening, ptrdiff_t direction)
{
    return (side){.next = &lane->seats[direction < 0 ? opening - 1 : opening],
                  .direction = direction,
                  .available = direction < 0 ? opening - 1 : lane->count - 1 - opening,
                  .limit = INT64_MAX};
}

/* How far the nearest seat can go. */
static reslot_time give_of(const side *self) { return reslot_min(self->idle, self->limit); }

/* False when one more seat cannot add to the give, or would cost too much. */
static bool take_seat(side *self, reslot_time length, size_t most_moves)
{
    const auto_seat *seat = self->next;
    if (self->taken == self->available || self->moves + !seat->moved > most_moves) {
        return false;
    }
    const bool leftward = self->direction < 0;
    const reslot_time leeway =
        leftward ? seat->slot - seat->range.earliest : seat->range.latest - seat->slot;
    if (leeway == 0 || self->limit <= self->idle) {
        return false;
    }
    self->next += self->direction;
    self->taken++;
    self->moves += !seat->moved;
    self->limit = reslot_min(self->limit, self->idle + leeway);
    self->idle += leftward ? seat->slot - (self->next->slot + length)
                           : self->next->slot - (seat->slot + length);
    return true;
}

/* Is there a slot's worth of free time within this many seats of the opening? */
static bool has_time_nearby(const auto_lane *lane, size_t opening, size_t seats)
{
    const size_t first = seats < opening ? opening - 1 - seats : 0;
    const size_t last = seats < lane->count - opening ? opening + seats : lane->count - 1;
    const auto_range room = auto_between(lane, first, last);
    return !auto_is_empty(room) &&
           room.latest - room.earliest >= (reslot_time)(last - first - 1) * lane->length;
}

bool reslot_auto_find_push(const auto_lane *lane, size_t opening, auto_range range,
                           size_t most_moves, reslot_time *give, auto_push *push)
{
    if (!has_time_nearby(lane, opening,
                         (most_moves < lane->count ? most_moves : lane->count) + FREE_SEATS)) {
        push->steps = 1;
        return false;
    }
    const auto_range unpushed = auto_between(lane, opening - 1, opening);
    const reslot_time far_enough =
        reslot_max(range.earliest, reslot_min(range.latest, unpushed.latest));
    side left = side_of(lane, opening, -1);
    give[0] = 0;
    while (unpushed.earliest - give[left.taken] > far_enough &&
           take_seat(&left, lane->length, most_moves)) {
        give[left.taken] = give_of(&left);
    }

    /* Each seat more on the right may spare some on the left. */
    side right = side_of(lane, opening, 1);
    size_t steps = 1 + left.taken;
    bool found = false;
    do {
        const reslot_time latest = reslot_min(range.latest, unpushed.latest + give_of(&right));
        if (latest < reslot_max(range.earliest, unpushed.earliest - give[left.taken])) {
            continue;
        }
        while (left.taken > 0 && unpushed.earliest - give[left.taken - 1] <= latest) {
            left.moves -= !lane->seats[opening - left.taken--].moved;
        }
        const size_t moves = left.moves + right.moves;
        if (moves <= most_moves && (!found || moves < most_moves)) {
            const reslot_time earliest = unpushed.earliest - give[left.taken];
            *push = (auto_push){opening, left.taken, right.taken, moves,
                                .room = {reslot_max(range.earliest, earliest), latest}};
            most_moves = moves;
            found = true;
        }
    } while (take_seat(&right, lane->length, most_moves));
    push->steps = steps + right.taken;
    return found;
}

void reslot_auto_push_in(auto_lane *lane, const auto_push *push, const auto_seat *seat)
{
    reslot_auto_add_seat(lane, push->opening, seat);
    auto_seat *added = &lane->seats[push->opening];
    for (auto_seat *pusher = added; pusher > added - push->left; pusher--) {
        pusher[-1].slot = reslot_min(pusher[-1].slot, pusher->slot - lane->length);
        pusher[-1].moved = true;
    }
    for (auto_seat *pusher = added; pusher < added + push->right; pusher++) {
        pusher[1].slot = reslot_max(pusher[1].slot, pusher->slot + lane->length);
        pusher[1].moved = true;
    }
}
