#include "search.h"

#include "state.h"

/* This bounds the recursion. Longer chains are left to the exact solver. */
enum { MOST_DEPTH = 48 };

void reslot_auto_place_task(auto_search *self, const auto_seat *task, auto_line line)
{
    if (!auto_is_promising(self, line.moves) || line.depth++ == MOST_DEPTH) {
        return;
    }
    const bool has_no_gap = task->job == self->segment->newcomer;
    if (!has_no_gap && (reslot_auto_settle(self, task, 0, &line) ||
                        reslot_auto_settle_outside(self, task, &line))) {
        return;
    }
    if (!auto_is_promising(self, line.moves + 1)) {
        return;
    }
    const auto_range inside = self->segment->inside;
    self->wants_width |=
        task->range.earliest < inside.earliest || task->range.latest > inside.latest;

    /* Displacing comes first: it is quick to search, and what it finds cuts the pushes short. */
    reslot_auto_displace_furthest(self, task, &line);
    if (auto_is_promising(self, line.moves + 1)) {
        reslot_auto_settle(self, task, self->best->moves - 1 - line.moves, &line);
    }
    if (line.detours_left == 0) {
        self->wants_detours |= auto_is_promising(self, line.moves + 1);
    } else {
        line.detours_left--;
        reslot_auto_displace_any(self, task, &line);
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

void reslot_auto_resume(auto_search *self, auto_line line)
{
    if (line.waiting) {
        const auto_seat *task = line.waiting->task;
        line.waiting = line.waiting->next;
        line.reached = task->range;
        reslot_auto_place_task(self, task, line);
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
            reslot_auto_place_task(&self, &task, line);
        }
    }
    reslot_auto_rewind(scratch, mark);
    return self.wants_width || scratch->steps_left == 0;
}
