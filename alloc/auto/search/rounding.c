#include "rounding.h"

#include "../match.h"
#include "../queue.h"

typedef struct rounder {
    auto_model *model;
    const auto_board *board;
    auto_scratch *scratch;
    auto_keyed *heaviest; /* the runs with weight */
    size_t used_count;
    size_t *taken; /* the runs of the plan being made */
    size_t taken_count;
} rounder;

typedef struct layout {
    bool *is_lifted;   /* by seat */
    auto_job *jobs;    /* in the board's time order, and then the new task */
    auto_keyed *added; /* the runs' slots, each with its processor */
    size_t added_count;
    reslot_time *starts;
    uint32_t *processors; /* of each start */
    size_t *holders;
} layout;

static void lift_runs(const rounder *self, layout *out)
{
    for (size_t index = 0; index < self->taken_count; index++) {
        const auto_run *run = &auto_runs(self->model)[self->taken[index]];
        for (size_t seat = run->first; seat < run->stop; seat++) {
            out->is_lifted[seat] = true;
        }
        for (size_t slot = 0; slot < run->slot_count; slot++) {
            out->added[out->added_count++] =
                (auto_keyed){auto_slots_of(self->model, run)[slot],
                             self->board->seats[run->first].job.home.processor};
        }
    }
    reslot_auto_sort_keyed(out->added, out->added_count);
}

/* Among equal starts the old ones come first, so that their tasks keep them. */
static size_t merge_starts(const auto_board *board, layout *out)
{
    size_t count = 0;
    size_t added = 0;
    for (size_t job = 0; job <= board->task_count; job++) {
        const bool is_new = job == board->task_count;
        out->jobs[job] = is_new ? (auto_job){board->range, {AUTO_NEVER, AUTO_NOWHERE}, false}
                                : board->seats[board->in_time[job]].job;
        auto_place *home = &out->jobs[job].home;
        for (; added < out->added_count && out->added[added].key < home->slot; added++) {
            out->starts[count] = out->added[added].key;
            out->processors[count++] = (uint32_t)out->added[added].index;
        }
        if (is_new || out->is_lifted[board->in_time[job]]) {
            home->processor = AUTO_NOWHERE;
        } else {
            out->starts[count] = home->slot;
            out->processors[count++] = home->processor;
        }
    }
    return count;
}

static void offer(const auto_board *board, const layout *made, size_t start_count, auto_best *best)
{
    reslot_plan plan = reslot_plan_on(board->scratch->heap);
    plan.task = best->plan->task;
    for (size_t position = 0; position < start_count; position++) {
        const size_t job = made->holders[position];
        const auto_place place = {made->starts[position], made->processors[position]};
        if (job == board->task_count) {
            plan.task.slot = place.slot;
            plan.task.processor = place.processor;
        } else if (job != AUTO_VACANT) {
            const auto_seat *seat = &board->seats[board->in_time[job]];
            board->scratch->out_of_memory |=
                !reslot_plan_move(&plan, auto_move(seat->id, seat->job.home, place));
        }
    }
    auto_keep_if_shorter(best, &plan);
}

static void try_taken(const rounder *self, auto_best *best)
{
    const auto_board *board = self->board;
    size_t slots = 0;
    for (size_t index = 0; index < self->taken_count; index++) {
        slots += auto_runs(self->model)[self->taken[index]].slot_count;
    }
    const auto_block *mark = self->scratch->newest;
    const size_t most = board->task_count + slots;
    layout made = {.is_lifted = reslot_auto_take(self->scratch, board->count, sizeof(bool)),
                   .jobs = reslot_auto_take(self->scratch, board->task_count + 1, sizeof(auto_job)),
                   .added = reslot_auto_take(self->scratch, slots, sizeof(auto_keyed)),
                   .starts = reslot_auto_take(self->scratch, most, sizeof(reslot_time)),
                   .processors = reslot_auto_take(self->scratch, most, sizeof(uint32_t)),
                   .holders = reslot_auto_take(self->scratch, most, sizeof(size_t))};
    if (!self->scratch->out_of_memory && auto_spend(self->scratch, 2 * most)) {
        lift_runs(self, &made);
        const auto_matching matching = {made.jobs, board->task_count + 1, made.starts,
                                        merge_starts(board, &made), made.holders};
        if (reslot_auto_match(&matching, self->scratch)) {
            offer(board, &made, matching.start_count, best);
        }
    }
    reslot_auto_rewind(self->scratch, mark);
}

static ptrdiff_t gain_of(const auto_run *run)
{
    return (ptrdiff_t)run->slot_count - (ptrdiff_t)(run->stop - run->first);
}

static bool touches_taken(const rounder *self, const auto_run *run)
{
    for (size_t index = 0; index < self->taken_count; index++) {
        const auto_run *taken = &auto_runs(self->model)[self->taken[index]];
        if (taken->first <= run->stop && run->first <= taken->stop) {
            return true;
        }
    }
    return false;
}

/* A run that only repeats one old slot is left to the chains. */
static bool is_link(const rounder *self, const auto_run *run)
{
    return run->slot_count == 1 && run->stop == run->first + 1 &&
           *auto_slots_of(self->model, run) == self->board->seats[run->first].job.home.slot;
}

static void try_heaviest(rounder *self, auto_best *best)
{
    ptrdiff_t gain = 0;
    size_t cost = 0;
    for (const auto_keyed *used = self->heaviest; used < self->heaviest + self->used_count;
         used++) {
        const auto_run *run = &auto_runs(self->model)[used->index];
        const bool is_wanted =
            -used->key > AUTO_ONE / 2 || run->first == run->stop || (gain < 1 && gain_of(run) > 0);
        if (is_wanted && !is_link(self, run) && !touches_taken(self, run)) {
            self->taken[self->taken_count++] = used->index;
            gain += gain_of(run);
            cost += run->stop - run->first;
        }
    }
    if (gain > 0 && cost < best->moves && self->taken_count > 1) {
        try_taken(self, best);
    }
}

static void try_each_alone(rounder *self, auto_best *best)
{
    self->taken_count = 1;
    for (const auto_keyed *used = self->heaviest; used < self->heaviest + self->used_count;
         used++) {
        auto_run *run = (auto_run *)self->model->runs.items + used->index;
        if (!run->was_tried && gain_of(run) > 0 && run->stop - run->first < best->moves) {
            run->was_tried = true;
            self->taken[0] = used->index;
            try_taken(self, best);
        }
    }
}

void reslot_auto_round(auto_model *model, auto_best *best)
{
    auto_scratch *scratch = model->board->scratch;
    const auto_block *mark = scratch->newest;
    rounder self = {model, model->board, scratch,
                    .heaviest = reslot_auto_take(scratch, model->rows.count, sizeof(auto_keyed)),
                    .taken = reslot_auto_take(scratch, model->rows.count, sizeof(size_t))};
    if (!scratch->out_of_memory) {
        for (size_t index = 0; index < model->runs.count; index++) {
            const auto_fraction weight = auto_lp_columns(&model->lp)[index].weight;
            if (weight >= AUTO_TRACE) {
                self.heaviest[self.used_count++] = (auto_keyed){-weight, index};
            }
        }
        reslot_auto_sort_keyed(self.heaviest, self.used_count);
        try_heaviest(&self, best);
        try_each_alone(&self, best);
    }
    reslot_auto_rewind(scratch, mark);
}
