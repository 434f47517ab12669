/* The steps of the search that end a chain: a free gap, or room made by pushing. */
#include "../gap.h"
#include "push.h"
#include "state.h"

#include <string.h>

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
    reslot_auto_resume(self, line);

    reslot_auto_remove_seat(lane, push->opening);
    memcpy(run, saved, pushed * sizeof *run);
    self->saved_count -= pushed;
}

/*
 * Follows the cheapest way to settle with at most `most_moves` more moves, and returns whether
 * there is one. While other tasks wait, the cheapest may be in their way: the rest are detours.
 */
bool reslot_auto_settle(auto_search *self, const auto_seat *task, size_t most_moves,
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
bool reslot_auto_settle_outside(auto_search *self, const auto_seat *task, const auto_line *line)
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
    reslot_auto_resume(self, onward);
    return true;
}
