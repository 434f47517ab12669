/*
 * Tasks are matched to slots in time order, most urgent first, each with the weight of its run. If
 * one is left over, the stretch in which only tasks as urgent were served has too few slots.
 */
#include "check.h"

#include "../queue.h"

#define NEWCOMER SIZE_MAX

typedef struct demand {
    auto_range range;
    auto_fraction left;
    size_t seat; /* or NEWCOMER */
    auto_place place;
} demand;

typedef struct supply {
    auto_place place;
    auto_fraction weight;
    auto_range served; /* the hull of the ranges of its tasks */
} supply;

typedef struct checker {
    auto_model *model;
    auto_keyed *used; /* the runs with weight, by first seat */
    size_t used_count;
    demand *demands;
    supply *supplies;
    size_t demand_count, supply_count;
    auto_keyed *arrivals, *slots; /* the two in time order */
    bool is_plan, has_added;
} checker;

/* A weight that is 1 but for rounding counts as exactly that. */
static auto_fraction weight_of(const auto_model *model, size_t run)
{
    const auto_fraction weight = auto_lp_columns(&model->lp)[run].weight;
    return AUTO_ONE - AUTO_TRACE < weight && weight < AUTO_ONE + AUTO_TRACE ? AUTO_ONE : weight;
}

static void list_used(checker *self)
{
    for (size_t index = 0; index < self->model->runs.count; index++) {
        const auto_run *run = &auto_runs(self->model)[index];
        const auto_fraction weight = weight_of(self->model, index);
        if (weight >= AUTO_TRACE) {
            self->used[self->used_count++] = (auto_keyed){(reslot_time)run->first, index};
            self->demand_count += run->stop - run->first;
            self->supply_count += run->slot_count;
            self->is_plan &= weight == AUTO_ONE;
        }
    }
    reslot_auto_sort_keyed(self->used, self->used_count);
}

static void check_openings(checker *self)
{
    const auto_run *runs = auto_runs(self->model);
    for (size_t last = 0; last < self->used_count; last++) {
        const size_t opening = (size_t)self->used[last].key;
        auto_fraction load = 0;
        for (const auto_keyed *used = self->used; used <= self->used + last; used++) {
            load += opening <= runs[used->index].stop ? weight_of(self->model, used->index) : 0;
        }
        if (load > AUTO_ONE + AUTO_TRACE) {
            self->is_plan = false;
            self->has_added |= reslot_auto_add_row(
                self->model, (auto_row){AUTO_OPENING_ROW, true, opening, {0, 0}});
        }
    }
}

static void list_demands_and_supplies(checker *self)
{
    const auto_board *board = self->model->board;
    demand *task = self->demands;
    supply *slot = self->supplies;
    *task++ = (demand){board->range, AUTO_ONE, NEWCOMER, {0, 0}};
    for (const auto_keyed *used = self->used; used < self->used + self->used_count; used++) {
        const auto_run *run = &auto_runs(self->model)[used->index];
        const auto_fraction weight = weight_of(self->model, used->index);
        for (size_t seat = run->first; seat < run->stop; seat++) {
            *task++ = (demand){board->seats[seat].job.range, weight, seat, {0, 0}};
        }
        for (size_t index = 0; index < run->slot_count; index++) {
            const auto_place place = {auto_slots_of(self->model, run)[index],
                                      board->seats[run->first].job.home.processor};
            *slot++ = (supply){place, weight, AUTO_NO_RANGE};
        }
    }
    for (size_t index = 0; index < self->demand_count; index++) {
        self->arrivals[index] = (auto_keyed){self->demands[index].range.earliest, index};
    }
    for (size_t index = 0; index < self->supply_count; index++) {
        self->slots[index] = (auto_keyed){self->supplies[index].place.slot, index};
    }
    reslot_auto_sort_keyed(self->arrivals, self->demand_count);
    reslot_auto_sort_keyed(self->slots, self->supply_count);
}

/* A task has missed all of the first `passed` slots. */
static void note_shortage(checker *self, const demand *task, size_t passed)
{
    self->is_plan = false;
    if (task->left < 2 * AUTO_TRACE) {
        return;
    }
    auto_range span = task->range;
    size_t index = passed;
    for (; index > 0 && self->slots[index - 1].key >= span.earliest; index--) {
        span.earliest =
            reslot_min(span.earliest, self->supplies[self->slots[index - 1].index].served.earliest);
    }
    auto_spend(self->model->board->scratch, (passed - index) / 4);
    self->has_added |= reslot_auto_add_row(self->model, (auto_row){AUTO_ROOM_ROW, false, 0, span});
}

static void match(checker *self, auto_queue waiting)
{
    size_t arrived = 0;
    for (size_t passed = 0; passed <= self->supply_count; passed++) {
        const reslot_time now = passed < self->supply_count ? self->slots[passed].key : AUTO_NEVER;
        for (; arrived < self->demand_count && self->arrivals[arrived].key <= now; arrived++) {
            const size_t index = self->arrivals[arrived].index;
            reslot_auto_enqueue(&waiting, self->demands[index].range.latest, index);
        }
        while (waiting.count > 0 && waiting.items[0].key < now) {
            note_shortage(self, &self->demands[reslot_auto_dequeue(&waiting).index], passed);
        }
        supply *slot = waiting.count > 0 ? &self->supplies[self->slots[passed].index] : NULL;
        while (waiting.count > 0 && slot->weight > 0) {
            demand *task = &self->demands[waiting.items[0].index];
            const auto_fraction share = reslot_min(task->left, slot->weight);
            slot->weight -= share;
            slot->served =
                share >= AUTO_TRACE ? auto_hull(slot->served, task->range) : slot->served;
            task->place = slot->place;
            task->left -= share;
            if (task->left == 0) {
                reslot_auto_dequeue(&waiting);
            }
        }
    }
    auto_spend(self->model->board->scratch, 6 * (self->demand_count + self->supply_count));
}

static void offer(const checker *self, auto_best *best)
{
    const auto_board *board = self->model->board;
    if (self->demand_count - 1 >= best->moves) {
        return;
    }
    reslot_plan *plan = best->plan;
    plan->task.slot = self->demands->place.slot;
    plan->task.processor = self->demands->place.processor;
    plan->moves.count = 0;
    for (const demand *task = self->demands + 1; task < self->demands + self->demand_count;
         task++) {
        const auto_seat *seat = &board->seats[task->seat];
        if (!reslot_plan_move(plan, auto_move(seat->id, seat->job.home, task->place))) {
            board->scratch->out_of_memory = true;
        }
    }
    best->moves = plan->moves.count;
}

bool reslot_auto_check_solution(auto_model *model, auto_best *best)
{
    auto_scratch *scratch = model->board->scratch;
    const auto_block *mark = scratch->newest;
    checker self = {.model = model,
                    .demand_count = 1,
                    .is_plan = true,
                    .used = reslot_auto_take(scratch, model->rows.count, sizeof(auto_keyed))};
    if (self.used) {
        list_used(&self);
    }
    self.demands = reslot_auto_take(scratch, self.demand_count, sizeof(demand));
    self.supplies = reslot_auto_take(scratch, self.supply_count, sizeof(supply));
    self.arrivals =
        reslot_auto_take(scratch, 2 * self.demand_count + self.supply_count, sizeof(auto_keyed));
    if (self.used && self.demands && self.supplies && self.arrivals) {
        self.slots = self.arrivals + self.demand_count;
        check_openings(&self);
        list_demands_and_supplies(&self);
        match(&self, (auto_queue){self.slots + self.supply_count, 0});
        if (self.is_plan) {
            offer(&self, best);
        }
    }
    reslot_auto_rewind(scratch, mark);
    return self.has_added;
}
