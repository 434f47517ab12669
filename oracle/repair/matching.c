/* Completing some runs to a repair, by shortest augmenting paths. See plan.h. */
#include "repair/plan.h"

#define NOBODY SIZE_MAX

/* The slot of a run, or of a holder outside the runs. */
typedef struct seat {
    oracle_place place;
    size_t task;        /* or NOBODY */
    oracle_span starts; /* that task's */
    bool original;      /* it has not moved */
    size_t reached_from;
} seat;

typedef struct seating {
    seat *seats; /* by slot */
    size_t count;
    size_t *open; /* the runs' seats, by slot */
    size_t open_count;
    size_t moves;
} seating;

static int compare_slots(const void *left, const void *right)
{
    return ORACLE_COMPARE(((const seat *)left)->place.slot, ((const seat *)right)->place.slot);
}

static int compare_deadlines(const void *left, const void *right)
{
    return ORACLE_COMPARE(((const seat *)left)->starts.to, ((const seat *)right)->starts.to);
}

/* Merges the empty seats with those of the holders that have not left. */
static void lay_seats(const oracle_layout *layout, const GArray *empty, const bool *left,
                      seating *room)
{
    for (size_t rank = 0; rank <= layout->movable_count; rank++) {
        const size_t index =
            rank < layout->movable_count ? layout->movable[rank] : layout->holder_count - 1;
        const oracle_holder *holder = &layout->holders[index];
        while (room->open_count < empty->len &&
               g_array_index(empty, seat, room->open_count).place.slot < holder->place.slot) {
            room->seats[room->count] = g_array_index(empty, seat, room->open_count);
            room->open[room->open_count++] = room->count++;
        }
        if (!holder->fixed && !left[index]) {
            room->seats[room->count++] =
                (seat){holder->place, holder->task, holder->starts, true, NOBODY};
        }
    }
}

static size_t first_seat_from(const seating *room, oracle_time time)
{
    size_t low = 0;
    for (size_t high = room->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (room->seats[middle].place.slot < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* How far some tasks can start on either side, and the seats of the two that go farthest. */
typedef struct frontier {
    oracle_span span;
    size_t leftmost, rightmost;
} frontier;

static void widen(frontier *edge, oracle_span starts, size_t index)
{
    if (starts.from < edge->span.from) {
        edge->span.from = starts.from;
        edge->leftmost = index;
    }
    if (starts.to > edge->span.to) {
        edge->span.to = starts.to;
        edge->rightmost = index;
    }
}

/* Searches outward for an empty seat. Passing through a task that has moved already is free. */
static size_t find_chain(seating *room, oracle_span starts)
{
    frontier now = {starts, NOBODY, NOBODY};
    frontier next = now;
    size_t low = first_seat_from(room, starts.from);
    size_t high = low;
    for (;;) {
        size_t index = 0;
        if (high < room->count && room->seats[high].place.slot <= now.span.to) {
            index = high++;
            const bool direct = room->seats[index].place.slot <= starts.to;
            room->seats[index].reached_from = direct ? NOBODY : now.rightmost;
        } else if (low > 0 && room->seats[low - 1].place.slot >= now.span.from) {
            index = --low;
            room->seats[index].reached_from = now.leftmost;
        } else if (oracle_span_covers(now.span, next.span)) {
            return NOBODY;
        } else {
            now = next;
            continue;
        }
        const seat *found = &room->seats[index];
        if (found->task == NOBODY) {
            return index;
        }
        widen(&next, found->starts, index);
        if (!found->original) {
            widen(&now, found->starts, index);
        }
    }
}

static bool seat_task(seating *room, const seat *guest)
{
    size_t index = NOBODY;
    for (size_t rank = 0; index == NOBODY && rank < room->open_count; rank++) {
        const seat *open = &room->seats[room->open[rank]];
        if (open->task == NOBODY && oracle_span_holds(guest->starts, open->place.slot)) {
            index = room->open[rank];
        }
    }
    index = index != NOBODY ? index : find_chain(room, guest->starts);
    const bool found = index != NOBODY;
    while (index != NOBODY) {
        seat *taken = &room->seats[index];
        index = taken->reached_from;
        const seat *mover = index != NOBODY ? &room->seats[index] : guest;
        room->moves += mover->original;
        *taken = (seat){taken->place, mover->task, mover->starts, false, NOBODY};
    }
    return found;
}

/* A task of a run may have landed on its old place, so the moves are counted afresh. */
static void keep(oracle_layout *layout, const seating *room)
{
    for (const seat *taken = room->seats; taken < room->seats + room->count; taken++) {
        if (taken->task != NOBODY) {
            layout->best[taken->task] = taken->place;
        }
    }
    layout->moves.at_most = oracle_layout_count_moves(layout);
}

static void add_seat(GArray *seats, seat added) { g_array_append_val(seats, added); }

void oracle_plan_with(oracle_layout *layout, const oracle_run *const *runs, size_t count)
{
    GArray *empty = g_array_new(FALSE, FALSE, sizeof(seat));
    GArray *guests = g_array_new(FALSE, FALSE, sizeof(seat));
    bool *left = g_new0(bool, layout->holder_count);
    for (size_t index = 0; index < layout->homeless_count; index++) {
        const size_t task = layout->homeless[index];
        add_seat(guests, (seat){.task = task, .starts = oracle_layout_starts(layout, task)});
    }
    for (const oracle_run *const *run = runs; run < runs + count; run++) {
        for (size_t index = (*run)->first; index < (*run)->stop; index++) {
            const oracle_holder *holder = &layout->holders[index];
            add_seat(guests, (seat){.task = holder->task, .starts = holder->starts});
            left[index] = true;
        }
        const uint32_t processor = layout->holders[(*run)->stop].place.processor;
        for (size_t slot = 0; slot < (*run)->count; slot++) {
            add_seat(empty, (seat){.place = {(*run)->slots[slot], processor},
                                   .task = NOBODY,
                                   .reached_from = NOBODY});
        }
    }
    g_array_sort(empty, compare_slots);
    g_array_sort(guests, compare_deadlines);
    seating room = {.seats = g_new(seat, layout->holder_count + empty->len),
                    .open = g_new(size_t, empty->len + 1),
                    .moves = guests->len - layout->homeless_count};
    lay_seats(layout, empty, left, &room);
    bool better = room.moves < layout->moves.at_most;
    for (size_t index = 0; better && index < guests->len; index++) {
        better = seat_task(&room, &g_array_index(guests, seat, index)) &&
                 room.moves < layout->moves.at_most;
    }
    if (better) {
        keep(layout, &room);
    }
    g_free(room.open);
    g_free(room.seats);
    g_free(left);
    g_array_unref(guests);
    g_array_unref(empty);
}
