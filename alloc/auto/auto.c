/*
 * `auto`, the default allocator: any windows, any number of processors.
 *
 * It takes a free gap if there is one. Otherwise it looks at a segment of tasks round the new one,
 * and doubles that until it has a plan, or a proof that there is none. A search supplies plans with
 * few moves, and an exact solver the rest. docs/allocators.md says why this is exact.
 */
#include "../engine.h"
#include "../fa/fa.h"
#include "../live/rules.h"
#include "exact/exact.h"
#include "gap.h"
#include "search/search.h"

enum {
    FIRST_RADIUS = 32,
    FA_LEAST_BOUND = 14, /* FA's theorem allows this many moves at any slack */
    /* These trade time for fewer moves. No verdict depends on them. */
    STEPS_PER_ROUND = 3072,
    STEPS_PER_JOB = 16,
    FEW_MOVES = 8,      /* the exact solver rarely beats a plan this short */
    JOBS_PER_MOVE = 24, /* with a plan in hand, the segment stops growing at this size */
};

typedef struct insertion {
    const reslot_store *store;
    auto_scratch scratch;
    auto_range range;
    auto_best best;
    bool in_fa_domain; /* and so known to be feasible */
    bool wants_width;
} insertion;

static void allow_steps(const auto_segment *segment)
{
    segment->scratch->steps_left = STEPS_PER_ROUND + (uint64_t)STEPS_PER_JOB * segment->count;
}

/* One round, on one segment. Returns false on a proof that the insertion is infeasible. */
static bool improve(insertion *self, const auto_segment *segment)
{
    allow_steps(segment);
    self->wants_width = reslot_auto_search(segment, &self->best);
    if (self->best.moves <= FEW_MOVES) {
        return true;
    }
    allow_steps(segment);
    if (self->best.moves == AUTO_NO_PLAN && !self->in_fa_domain) {
        self->scratch.steps_left = AUTO_UNLIMITED;
        if (reslot_auto_refute(segment)) {
            return false;
        }
    }
    reslot_auto_rearrange(segment, &self->best);
    return true;
}

/* Takes FA's plan if it is the shorter. */
static reslot_status consult_fa(insertion *self)
{
    reslot_plan *best = self->best.plan;
    reslot_plan plan = reslot_plan_on(self->store->heap);
    plan.task = best->task;
    const reslot_status status = reslot_fa_plan(self->store, &plan, NULL);
    if (status == RESLOT_OK && plan.moves.count < self->best.moves) {
        const reslot_array beaten = best->moves;
        best->task = plan.task;
        best->moves = plan.moves;
        plan.moves = beaten;
        self->best.moves = best->moves.count;
    }
    reslot_array_clear(&plan.moves);
    return status;
}

static bool is_good_enough(const insertion *self, const auto_segment *segment)
{
    const size_t moves = self->best.moves;
    return moves <= 1 || segment->count / JOBS_PER_MOVE >= moves ||
           (!self->wants_width && moves <= FEW_MOVES);
}

/*
 * In FA's domain the first round takes O(log n), and FA follows unless its plan is short enough.
 * Later rounds take O(k log n) in all, where k is the moves of the plan then in hand.
 */
static reslot_status repair(insertion *self)
{
    const size_t least_radius = 2 * (size_t)self->store->processors;
    bool may_need_fa = self->in_fa_domain;
    for (size_t radius = least_radius > FIRST_RADIUS ? least_radius : FIRST_RADIUS;; radius *= 2) {
        auto_segment segment;
        const bool refuted =
            reslot_auto_load_segment(&segment, self->store, &self->scratch, self->range, radius) &&
            !improve(self, &segment);
        reslot_auto_rewind(&self->scratch, NULL);
        if (self->scratch.out_of_memory) {
            return RESLOT_OUT_OF_MEMORY;
        }
        if (refuted) {
            return RESLOT_INFEASIBLE;
        }
        if (may_need_fa && self->best.moves > FA_LEAST_BOUND) {
            const reslot_status status = consult_fa(self);
            if (status != RESLOT_OK) {
                return status;
            }
        }
        may_need_fa = false;
        if (auto_is_whole(&segment) || is_good_enough(self, &segment)) {
            return self->best.moves == AUTO_NO_PLAN ? RESLOT_INFEASIBLE : RESLOT_OK;
        }
    }
}

/* Takes a free gap, and leaves all else to the bounded search. */
static reslot_status plan_under_rules(const reslot_store *store, reslot_plan *plan)
{
    reslot_task *task = &plan->task;
    for (task->processor = 0; task->processor < store->processors; task->processor++) {
        reslot_interval rest = {reslot_window_starts(store, task->start, task->end).earliest,
                                task->end};
        while (reslot_store_first_gap(store, task->processor, rest, &task->slot)) {
            rest.start = reslot_next_start(store, task->slot);
            if (rest.start == task->slot) {
                return RESLOT_OK;
            }
        }
    }
    return RESLOT_UNDECIDED;
}

static reslot_status plan_insertion(const reslot_store *store, reslot_plan *plan)
{
    const reslot_interval window = {plan->task.start, plan->task.end};
    const auto_range range = {window.start, window.end - store->length};
    auto_place gap;
    if (store->rules) {
        return plan_under_rules(store, plan);
    }
    if (reslot_auto_find_gap(store, range, &gap)) {
        plan->task.slot = gap.slot;
        plan->task.processor = gap.processor;
        return RESLOT_OK;
    }

    insertion self = {.store = store,
                      .scratch = {.heap = store->heap},
                      .range = range,
                      .best = {plan, AUTO_NO_PLAN}};
    if (store->processors == 1 && reslot_store_windows_span(store, window.end - window.start)) {
        const reslot_interval room = reslot_insertion_range(store, window);
        if (room.end < room.start + store->length) {
            return RESLOT_INFEASIBLE;
        }
        self.in_fa_domain = true;
    }
    return repair(&self);
}

const reslot_engine reslot_auto_engine = {
    .plan = plan_insertion, .ranks_windows = true, .keeps_rules = true};
