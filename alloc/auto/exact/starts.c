/*
 * Exact feasibility for equal lengths, any windows and any number of processors: earliest deadline
 * first with barriers, after Simons (1983).
 *
 * Throughout, no schedule within the caller's bounds has its k-th start before `starts[k]`. So a
 * failure proves that there is no schedule, and a success gives the earliest one. Each barrier
 * raises a position to a later job's earliest start, so there are at most n^2 of them. There are
 * none unless windows nest.
 */
#include "../../assertion.h"
#include "../queue.h"
#include "problem.h"

/* Jobs go by their rank in `arrivals`. */
typedef struct sweep {
    const auto_problem *problem;
    reslot_time *starts;
    auto_keyed *arrivals; /* the jobs by earliest start */
    size_t arrived;       /* how many may start at the present position */
    size_t *holders;      /* of the positions filled */
    size_t filled;
    auto_queue waiting; /* by latest start. Going back leaves in it some that have not arrived. */
    bool *queued;
} sweep;

static auto_range range_of(const sweep *self, size_t job)
{
    return self->problem->jobs[self->arrivals[job].index].range;
}

static void make_wait(sweep *self, size_t job)
{
    if (!self->queued[job]) {
        self->queued[job] = true;
        reslot_auto_enqueue(&self->waiting, range_of(self, job).latest, job);
    }
}

/* Takes the most urgent job that has arrived, if its latest start is before `limit`. */
static bool take_urgent(sweep *self, reslot_time limit, size_t *job)
{
    while (self->waiting.count > 0 && self->waiting.items[0].key < limit) {
        *job = reslot_auto_dequeue(&self->waiting).index;
        self->queued[*job] = false;
        if (*job < self->arrived) {
            return true;
        }
    }
    return false;
}

/* The next position needs a free processor, and one more job to have arrived than came before. */
static reslot_time open_position(sweep *self)
{
    const auto_problem *problem = self->problem;
    const size_t position = self->filled;
    reslot_time start = reslot_max(self->starts[position], self->arrivals[position].key);
    if (position > 0) {
        start = reslot_max(start, self->starts[position - 1]);
    }
    if (position >= problem->processors) {
        start = reslot_max(start, self->starts[position - problem->processors] + problem->length);
    }
    if (problem->rules) {
        start = problem->mirrored ? -reslot_rules_previous(problem->rules, -start)
                                  : reslot_rules_next(problem->rules, start);
    }
    while (self->arrived < problem->count && self->arrivals[self->arrived].key <= start) {
        make_wait(self, self->arrived++);
    }
    RESLOT_ASSERT(self->arrived > position);
    return self->starts[position] = start;
}

/*
 * A job whose latest start is before `now` is urgent: every schedule has it at a filled position.
 * So for each urgent job that is still waiting, a patient one must give up its position. That one
 * was chosen only because none of the urgent jobs behind it had arrived, and so the position must
 * wait for the first of them. False when too few jobs are patient.
 *
 * The `overdue` jobs are in `holders`, after the filled positions.
 */
static bool set_barriers(sweep *self, reslot_time now, size_t overdue)
{
    const size_t end = self->filled + overdue;
    reslot_time first_arrival = now;
    size_t position = end;
    while (overdue > 0) {
        if (position == 0) {
            return false;
        }
        const auto_range range = range_of(self, self->holders[--position]);
        if (range.latest < now) {
            first_arrival = reslot_min(first_arrival, range.earliest);
        } else {
            RESLOT_ASSERT(first_arrival > self->starts[position]); /* so the sweep ends */
            self->starts[position] = first_arrival;
            overdue--;
        }
    }
    self->filled = position;
    for (; position < end; position++) {
        make_wait(self, self->holders[position]);
    }
    while (self->arrivals[self->arrived - 1].key > first_arrival) {
        self->arrived--;
    }
    return true;
}

static auto_answer fill_positions(sweep *self)
{
    while (self->filled < self->problem->count) {
        const size_t arrived_before = self->arrived;
        const reslot_time now = open_position(self);
        if (!auto_spend(self->problem->scratch, 1 + self->arrived - arrived_before)) {
            return AUTO_GAVE_UP;
        }
        size_t overdue = 0;
        for (size_t job = 0; take_urgent(self, now, &job);) {
            self->holders[self->filled + overdue++] = job;
        }
        if (overdue == 0) {
            const bool taken = take_urgent(self, INT64_MAX, &self->holders[self->filled++]);
            RESLOT_ASSERT(taken);
        } else if (!set_barriers(self, now, overdue)) {
            return AUTO_INFEASIBLE;
        }
    }
    return AUTO_SOLVED;
}

auto_answer reslot_auto_raise_starts(const auto_problem *problem, reslot_time *starts)
{
    auto_scratch *scratch = problem->scratch;
    const auto_block *mark = scratch->newest;
    sweep self = {
        .problem = problem,
        .arrivals = reslot_auto_take(scratch, problem->count, sizeof(auto_keyed)),
        .holders = reslot_auto_take(scratch, problem->count, sizeof(size_t)),
        .waiting = {.items = reslot_auto_take(scratch, problem->count, sizeof(auto_keyed))},
        .queued = reslot_auto_take(scratch, problem->count, sizeof(bool)),
    };
    self.starts = starts;
    auto_answer answer = AUTO_GAVE_UP;
    if (!scratch->out_of_memory) {
        for (size_t job = 0; job < problem->count; job++) {
            self.arrivals[job] = (auto_keyed){problem->jobs[job].range.earliest, job};
        }
        reslot_auto_sort_keyed(self.arrivals, problem->count);
        answer = fill_positions(&self);
    }
    reslot_auto_rewind(scratch, mark);
    return answer;
}
