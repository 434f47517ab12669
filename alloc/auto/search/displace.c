/* The steps of the search that put a homeless task in the place of one or two others. */
#include "state.h"

typedef struct victim {
    auto_lane *lane; /* null for none */
    size_t index;
    auto_range room;
} victim;

/* Ends a walk along a lane at its fence, or past the task's window. */
static bool is_in_reach(const auto_lane *lane, size_t index, const auto_seat *task)
{
    return index + 1 < lane->count && lane->seats[index].slot < task->range.latest + lane->length;
}

/* Where the task could start once this seat is gone. No task is displaced twice. */
static bool makes_room(const auto_lane *lane, size_t index, const auto_seat *task, auto_range *room)
{
    *room = auto_overlap(task->range, auto_between(lane, index - 1, index + 1));
    return !lane->seats[index].moved && !auto_is_empty(*room);
}

static void displace(auto_search *self, auto_seat *seat, const auto_seat *task, reslot_time slot,
                     auto_line line)
{
    const auto_seat original = *seat;
    auto_seat displaced = original;
    displaced.moved = true;
    *seat = *task;
    seat->slot = slot;
    line.moves++;
    line.reached.earliest = reslot_min(line.reached.earliest, displaced.range.earliest);
    line.reached.latest = reslot_max(line.reached.latest, displaced.range.latest);
    reslot_auto_place_task(self, &displaced, line);
    *seat = original;
}

static reslot_time snap(reslot_time slot, auto_range range)
{
    return reslot_max(range.earliest, reslot_min(slot, range.latest));
}

/* The paper's jumps: to the two tasks whose windows carry the chain furthest, if any further. */
void reslot_auto_displace_furthest(auto_search *self, const auto_seat *task, const auto_line *line)
{
    auto_line onward = *line;
    victim furthest[2] = {{0}};
    for (auto_lane *lane = self->lanes; lane < self->lanes + self->processors; lane++) {
        const size_t first = reslot_auto_opening_at(lane, task->range.earliest);
        size_t index = first;
        for (auto_range room; is_in_reach(lane, index, task); index++) {
            const auto_range range = lane->seats[index].range;
            if (range.earliest < onward.reached.earliest && makes_room(lane, index, task, &room)) {
                onward.reached.earliest = range.earliest;
                furthest[0] = (victim){lane, index, room};
            }
            if (range.latest > onward.reached.latest && makes_room(lane, index, task, &room)) {
                onward.reached.latest = range.latest;
                furthest[1] = (victim){lane, index, room};
            }
        }
        auto_spend(self->segment->scratch, 1 + index - first);
    }
    if (furthest[0].lane == furthest[1].lane && furthest[0].index == furthest[1].index) {
        furthest[1].lane = NULL;
    }
    for (const victim *chosen = furthest; chosen < furthest + 2; chosen++) {
        if (chosen->lane) {
            auto_seat *seat = &chosen->lane->seats[chosen->index];
            displace(self, seat, task, snap(seat->slot, chosen->room), onward);
        }
    }
}

/* Starts the task at `slot`, if that overlaps two seats. The first leaves first, then the other. */
static void fork_at(auto_search *self, auto_lane *lane, const auto_seat *task, reslot_time slot,
                    auto_line line)
{
    const size_t index = reslot_auto_opening_at(lane, slot);
    if (index + 2 >= lane->count || !auto_is_promising(self, line.moves + 2)) {
        return;
    }
    const auto_seat second = lane->seats[index + 1];
    if (second.slot >= slot + lane->length || lane->seats[index].moved || second.moved) {
        return;
    }
    auto_seat homeless = second;
    homeless.moved = true;
    const auto_waiter waiter = {&homeless, line.waiting};
    line.waiting = &waiter;
    line.moves++;
    line.forks++;
    line.reached = lane->seats[index].range;
    auto_spend(self->segment->scratch, 1 + lane->count / 8);
    reslot_auto_remove_seat(lane, index + 1);
    displace(self, &lane->seats[index], task, slot, line);
    reslot_auto_add_seat(lane, index + 1, &second);
}

/*
 * Forks are tried only at the ends of the window: from anywhere else the task could slide off one
 * of the two. A single displacement is tried at both ends of its room, leaving the rest to others.
 */
void reslot_auto_displace_any(auto_search *self, const auto_seat *task, const auto_line *line)
{
    auto_lane *const end = self->lanes + self->processors;
    for (auto_lane *lane = self->lanes; lane < end && line->forks < AUTO_MOST_FORKS; lane++) {
        fork_at(self, lane, task, task->range.earliest, *line);
        if (task->range.latest > task->range.earliest) {
            fork_at(self, lane, task, task->range.latest, *line);
        }
    }
    for (auto_lane *lane = self->lanes; lane < end; lane++) {
        size_t index = reslot_auto_opening_at(lane, task->range.earliest);
        for (auto_range room; is_in_reach(lane, index, task); index++) {
            if (!auto_is_promising(self, line->moves + 1)) {
                return;
            }
            if (makes_room(lane, index, task, &room)) {
                displace(self, &lane->seats[index], task, room.earliest, *line);
                if (room.latest > room.earliest) {
                    displace(self, &lane->seats[index], task, room.latest, *line);
                }
            }
        }
    }
}
