/*
 * `auto`, the default allocator: any windows, any number of processors.
 *
 * It takes a free gap if there is one, and else looks for a chain to one. Then it works in rounds,
 * each of which allows more moves than the last. A search supplies plans with few moves. An exact
 * solver, on a segment that grows with the rounds, supplies the rest, and the proofs that there is
 * none. docs/auto.md says why this is exact.
 */
#include "../engine.h"
#include "../fa/fa.h"
#include "exact/exact.h"
#include "gap.h"
#include "refusals.h"
#include "search/search.h"

enum {
    FA_LEAST_BOUND = 14, /* FA's theorem allows this many moves at any slack */
    /* These trade time for fewer moves. No verdict depends on them. */
    FIRST_MOVES = 8, /* that a round allows */
    GROWTH = 4,
    MOST_SEARCHED_MOVES = 512,
    LINKS_PER_MOVE = 8,
    MARGIN_PER_MOVE = 4,
    TIGHT_TASKS_PER_MOVE = 512,
    BOARD_TASKS = 4096,
    BOARD_TASKS_PER_MOVE = 64,
    BOARD_TASKS_PER_PROCESSOR = 32,
    STEPS = 300000,
    STEPS_PER_MOVE = 24000,
    /* With a future pin in the segment, so many rounds may find start times but no processors. */
    MOST_CLASHES = 3
};

typedef struct insertion {
    const reslot_store *store;
    auto_range range;
    auto_scratch scratch;
    auto_best best;
    auto_chains chains;
    bool in_fa_domain; /* and so known to be feasible */
    size_t clashes;
} insertion;

static reslot_status consult_fa(insertion *self)
{
    reslot_plan plan = reslot_plan_on(self->store->heap);
    plan.task = self->best.plan->task;
    const reslot_status status = reslot_fa_plan(self->store, &plan, NULL);
    if (status == RESLOT_OK) {
        auto_keep_if_shorter(&self->best, &plan);
    }
    reslot_array_clear(&plan.moves);
    return status;
}

static void allow_steps(insertion *self, size_t moves)
{
    self->scratch.steps_left = STEPS + (uint64_t)STEPS_PER_MOVE * moves;
}

static void search(insertion *self, size_t round_moves)
{
    const size_t moves = round_moves < self->best.moves ? round_moves : self->best.moves - 1;
    if (round_moves <= MOST_SEARCHED_MOVES) {
        const size_t tasks = BOARD_TASKS + BOARD_TASKS_PER_MOVE * moves +
                             BOARD_TASKS_PER_PROCESSOR * (size_t)self->store->processors;
        allow_steps(self, moves);
        reslot_auto_search(&self->chains, &self->scratch, moves, tasks, &self->best);
    }
}

/* The tasks that shut the chains in are the likeliest proof, unless they are very many. */
static auto_range core_of_segment(const insertion *self, size_t moves)
{
    const auto_range reached = auto_reached(&self->chains);
    if (self->chains.ending == AUTO_SHUT_IN && self->best.moves == AUTO_NO_PLAN) {
        const size_t tasks = reslot_store_rank(self->store, reached.latest + 1) -
                             reslot_store_rank(self->store, reached.earliest);
        if (tasks / TIGHT_TASKS_PER_MOVE < moves) {
            return reached;
        }
    }
    const reslot_time middle = auto_middle(self->store, self->range);
    return (auto_range){middle, middle};
}

/* Tries first to refute every start in `core`, which then refuses more of the requests to come. */
static bool refute(const auto_segment *segment, auto_range range, auto_range core)
{
    auto_range refused = auto_hull(range, core);
    if (auto_covers(range, core) || !auto_remembers_refusals(segment->store) ||
        !reslot_auto_refute(segment, refused)) {
        refused = range;
        if (!reslot_auto_refute(segment, refused)) {
            return false;
        }
    }
    const reslot_interval proof = {segment->jobs[0].home.slot,
                                   segment->jobs[segment->count - 1].home.slot};
    reslot_auto_note_refusal(segment->store, refused, proof);
    return true;
}

/* A round for a request that has no plan of so few moves yet. RESLOT_OK unless it is refused. */
static reslot_status search_and_solve(insertion *self, size_t moves)
{
    const reslot_store *store = self->store;
    const auto_range core = core_of_segment(self, moves);
    const size_t margin = MARGIN_PER_MOVE * moves + 2 * (size_t)store->processors;
    auto_segment segment;
    if (!reslot_auto_load_segment(&segment, store, &self->scratch, self->range, core, margin)) {
        return RESLOT_OUT_OF_MEMORY;
    }
    self->scratch.steps_left = AUTO_UNLIMITED;
    if (self->best.moves == AUTO_NO_PLAN && !self->in_fa_domain &&
        refute(&segment, self->range, core)) {
        return RESLOT_INFEASIBLE;
    }
    search(self, moves);
    if (self->best.moves <= moves + 1) {
        return RESLOT_OK;
    }
    self->scratch.steps_left = AUTO_UNLIMITED;
    if (self->best.moves != AUTO_NO_PLAN || self->in_fa_domain) {
        allow_steps(self, moves);
    }
    self->clashes += reslot_auto_rearrange(&segment, &self->best) && auto_has_future_pin(&segment);
    const bool gives_up = auto_is_whole(&segment) || self->clashes == MOST_CLASHES;
    return gives_up && self->best.moves == AUTO_NO_PLAN && !self->in_fa_domain ? RESLOT_UNDECIDED
                                                                               : RESLOT_OK;
}

static reslot_status repair(insertion *self)
{
    const auto_best *best = &self->best;
    for (size_t moves = FIRST_MOVES;; moves *= GROWTH) {
        if (!reslot_auto_follow_chains(&self->chains, LINKS_PER_MOVE * moves, &self->best)) {
            return RESLOT_OUT_OF_MEMORY;
        }
        const bool is_settled = best->moves <= 1 || reslot_auto_chain_is_best(&self->chains);
        reslot_status status = RESLOT_OK;
        if (!is_settled && best->moves <= moves + 1) {
            search(self, moves);
        } else if (!is_settled) {
            status = search_and_solve(self, moves);
        }
        reslot_auto_rewind(&self->scratch, NULL);
        if (self->scratch.out_of_memory) {
            return RESLOT_OUT_OF_MEMORY;
        }
        if (self->in_fa_domain && moves == FIRST_MOVES && best->moves > FA_LEAST_BOUND) {
            status = consult_fa(self);
        }
        if (status != RESLOT_OK || is_settled || best->moves <= moves + 1) {
            return status;
        }
    }
}

static reslot_status plan_insertion(const reslot_store *store, reslot_plan *plan)
{
    const reslot_interval window = {plan->task.start, plan->task.end};
    const auto_range range = reslot_window_starts(store, window.start, window.end);
    if (reslot_auto_was_refused(store, range)) {
        return RESLOT_INFEASIBLE;
    }
    auto_place gap;
    if (reslot_auto_find_gap(store, range, &gap)) {
        plan->task.slot = gap.slot;
        plan->task.processor = gap.processor;
        return RESLOT_OK;
    }

    insertion self = {.store = store,
                      .range = range,
                      .scratch = {.heap = store->heap},
                      .best = {plan, AUTO_NO_PLAN}};
    if (store->processors == 1 && !store->rules &&
        reslot_store_windows_span(store, window.end - window.start)) {
        const reslot_interval room = reslot_insertion_range(store, window);
        if (room.end < room.start + store->length) {
            return RESLOT_INFEASIBLE;
        }
        self.in_fa_domain = true;
    }
    const reslot_status status =
        reslot_auto_start_chains(&self.chains, store, range) ? repair(&self) : RESLOT_OUT_OF_MEMORY;
    reslot_array_clear(&self.chains.links);
    return status;
}

const reslot_engine reslot_auto_engine = {.plan = plan_insertion,
                                          .ranks_windows = true,
                                          .links_lanes = true,
                                          .keeps_rules = true,
                                          .destroy = reslot_auto_destroy,
                                          .added = reslot_auto_added,
                                          .removed = reslot_auto_removed};
