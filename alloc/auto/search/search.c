/* The steps of the search, which call one another recursively. state.h describes the method. */
#include "search.h"

#include "../../assertion.h"
#include "../gap.h"
#include "push.h"
#include "state.h"

#include <string.h>

/* This bounds the recursion. Longer chains are left to the exact solver. */
enum { MOST_DEPTH = 48 };

/* Tries the ways to place a homeless task, and all that follows from each. */
static void place_task(auto_search *self, const auto_seat *task, auto_line line);

/* Goes on after a task has settled: to the next that waits, or to offering the plan. */
static void resume(auto_search *self, auto_line line);

/* The steps that end a chain: a free gap, or room made by pushing. */

static void follow_push(auto_search *self, auto_lane *lane, const auto_push *push,
                        const auto_seat *task, auto_line line)
{
    auto_seat *run = &lane->seats[push->opening - push->left];
    const size_t pushed = push->left + push->right;
    if (self->saved_count + pushed > self->segment->count) {
        return;
    }
    const auto_seat *saved = memcpy(&self->saved[self->saved_count], run, pushed * sizeof *run);
    self->saved_count += pushed;
    auto_spend(self->segment->scratch, pushed + lane->count / 8);

    /* Against a neighbour rather than at the edge of the window: the free time stays together. */
    auto_seat seat = *task;
    seat.slot =
        push->room.earliest > task->range.earliest ? push->room.earliest : push->room.latest;
    reslot_auto_push_in(lane, push, &seat);
    line.moves += push->moves;
    resume(self, line);

    reslot_auto_remove_seat(lane, push->opening);
    memcpy(run, saved, pushed * sizeof *run);
    self->saved_count -= pushed;
}

/*
 * Follows the cheapest way to settle with at most `most_moves` more moves, and returns whether
 * there is one. While other tasks wait, the cheapest may be in their way: the rest are detours.
 */
static bool settle(auto_search *self, const auto_seat *task, size_t most_moves,
                   const auto_line *line)
{
    const bool tries_all = line->waiting && line->detours_left > 0;
    auto_lane *cheapest_lane = NULL;
    auto_push cheapest = {0};
    bool done = false;
    for (auto_lane *lane = self->lanes; !done && lane < self->lanes + self->processors; lane++) {
        size_t opening = reslot_auto_opening_at(lane, task->range.earliest);
        for (bool more = true; more && !done; opening++) {
            auto_push push;
            if (reslot_auto_find_push(lane, opening, task->range, most_moves, self->give, &push)) {
                if (tries_all) {
                    auto_line detour = *line;
                    detour.detours_left--;
                    follow_push(self, lane, &push, task, detour);
                }
                if (!cheapest_lane || push.moves < cheapest.moves) {
                    cheapest_lane = lane;
                    cheapest = push;
                }
                if (!tries_all) {
                    done = push.moves == 0;
                    most_moves = push.moves - !done;
                }
            }
            done |= !auto_spend(self->segment->scratch, push.steps);
            more = opening + 1 < lane->count &&
                   lane->seats[opening].slot < task->range.latest + lane->length;
        }
    }
    if (cheapest_lane) {
        self->wants_detours |= line->waiting && !tries_all;
        follow_push(self, cheapest_lane, &cheapest, task, *line);
    }
    return cheapest_lane != NULL;
}

/* Lets a task with a wide window leave for a free gap, however far, without loading the way. */
static bool settle_outside(auto_search *self, const auto_seat *task, const auto_line *line)
{
    if (self->shut_in[task->job]) {
        return false;
    }
    const reslot_store *store = self->segment->store;
    const reslot_time first_inside = self->segment->inside.earliest;
    const auto_range before = {line->free_before, first_inside - store->length};
    const auto_range after = {line->free_after, RESLOT_TIME_MAX};
    auto_line onward = *line;
    auto_place *place = &self->places[task->job];
    if (reslot_auto_find_gap(store, auto_overlap(task->range, before), place)) {
        onward.free_before = place->slot + store->length;
    } else if (reslot_auto_find_gap(store, auto_overlap(task->range, after), place)) {
        onward.free_after = place->slot + store->length;
    } else {
        self->shut_in[task->job] = line->forks == 0;
        return false;
    }
    resume(self, onward);
    return true;
}

/* The steps that put a task in the place of one or two others. */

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
    place_task(self, &displaced, line);
    *seat = original;
}

static reslot_time snap(reslot_time slot, auto_range range)
{
    return reslot_max(range.earliest, reslot_min(slot, range.latest));
}

/* The paper's jumps: to the two tasks whose windows carry the chain furthest, if any further. */
static void displace_furthest(auto_search *self, const auto_seat *task, const auto_line *line)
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
static void displace_any(auto_search *self, const auto_seat *task, const auto_line *line)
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

static void place_task(auto_search *self, const auto_seat *task, auto_line line)
{
    if (!auto_is_promising(self, line.moves) || line.depth++ == MOST_DEPTH) {
        return;
    }
    const bool has_no_gap = task->job == self->segment->newcomer;
    if (!has_no_gap && (settle(self, task, 0, &line) || settle_outside(self, task, &line))) {
        return;
    }
    if (!auto_is_promising(self, line.moves + 1)) {
        return;
    }
    const auto_range inside = self->segment->inside;
    self->wants_width |=
        task->range.earliest < inside.earliest || task->range.latest > inside.latest;

    /* Displacing comes first: it is quick to search, and what it finds cuts the pushes short. */
    displace_furthest(self, task, &line);
    if (auto_is_promising(self, line.moves + 1)) {
        settle(self, task, self->best->moves - 1 - line.moves, &line);
    }
    if (line.detours_left == 0) {
        self->wants_detours |= auto_is_promising(self, line.moves + 1);
    } else {
        line.detours_left--;
        displace_any(self, task, &line);
    }
}

static void offer(auto_search *self)
{
    for (uint32_t processor = 0; processor < self->processors; processor++) {
        const auto_lane *lane = &self->lanes[processor];
        for (size_t index = 1; index + 1 < lane->count; index++) {
            self->places[lane->seats[index].job] = (auto_place){lane->seats[index].slot, processor};
        }
    }
    reslot_auto_offer(self->segment, self->places, self->best);
    auto_spend(self->segment->scratch, self->segment->count);
}

static void resume(auto_search *self, auto_line line)
{
    if (line.waiting) {
        const auto_seat *task = line.waiting->task;
        line.waiting = line.waiting->next;
        line.reached = task->range;
        place_task(self, task, line);
    } else {
        offer(self);
    }
}

bool reslot_auto_search(const auto_segment *segment, auto_best *best)
{
    auto_scratch *scratch = segment->scratch;
    const auto_block *mark = scratch->newest;
    auto_search self = {
        .segment = segment,
        .best = best,
        .lanes = reslot_auto_lay_out(segment),
        .processors = segment->store->processors,
        .places = reslot_auto_take(scratch, segment->count, sizeof(auto_place)),
        .shut_in = reslot_auto_take(scratch, segment->count, sizeof(bool)),
        .give = reslot_auto_take(scratch, segment->count + 1, sizeof(reslot_time)),
        .saved = reslot_auto_take(scratch, segment->count, sizeof(auto_seat)),
        .wants_detours = true,
    };
    if (!scratch->out_of_memory) {
        for (size_t job = 0; job < segment->count; job++) {
            self.places[job] = segment->jobs[job].home;
        }
        const auto_seat task = {.range = segment->jobs[segment->newcomer].range,
                                .job = segment->newcomer,
                                .moved = true};
        auto_line line = {.reached = task.range,
                          .free_before = -RESLOT_TIME_MAX,
                          .free_after = segment->inside.latest + segment->store->length};
        for (; self.wants_detours; line.detours_left++) {
            self.wants_detours = false;
            place_task(&self, &task, line);
        }
    }
    RESLOT_ASSERT(self.saved_count == 0); /* every push has been undone */
    reslot_auto_rewind(scratch, mark);
    return self.wants_width || scratch->steps_left == 0;
}
