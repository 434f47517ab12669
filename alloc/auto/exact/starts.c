/*
 * Exact feasibility for equal lengths, any windows and any number of processors: earliest deadline
 * first with barriers, after Simons (1983).
 *
 * Throughout, no schedule within the caller's bounds has its k-th start before `starts[k]`. So a
 * failure proves that there is no schedule, and a success gives the earliest one. Each barrier
 * raises a position to a later job's earliest start, so there are at most n^2 of them. There are
 * none unless windows nest. Where they nest deeply, barriers alone would take cubic time, so a
 * sweep that has gone back a lot raises all positions at once by counting.
 */
#include "../../assertion.h"
#include "../positions.h"
#include "../queue.h"
#include "problem.h"

/* Of the sweep between two countings. One that never goes back takes 2. */
enum { STEPS_PER_JOB = 6 };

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
    size_t *vacancies; /* for counting, once that is needed: see take_last_vacancy */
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

/* A position needs a free processor, and one more job to have arrived than came before. */
static reslot_time least_start(const sweep *self, size_t position)
{
    const auto_problem *problem = self->problem;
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
    return start;
}

static reslot_time open_position(sweep *self)
{
    const reslot_time start = least_start(self, self->filled);
    while (self->arrived < self->problem->count && self->arrivals[self->arrived].key <= start) {
        make_wait(self, self->arrived++);
    }
    RESLOT_ASSERT(self->arrived > self->filled);
    return self->starts[self->filled] = start;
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

/* Brings every bound in line with those before it. False if one is too late for every job. */
static bool space_out(sweep *self)
{
    const size_t count = self->problem->count;
    reslot_time last = -RESLOT_TIME_MAX;
    for (size_t job = 0; job < count; job++) {
        last = reslot_max(last, range_of(self, job).latest);
    }
    for (size_t position = 0; position < count; position++) {
        self->starts[position] = least_start(self, position);
        if (self->starts[position] > last) {
            return false;
        }
    }
    return true;
}

/*
 * Takes the last vacant position that starts by `latest`, or returns false. `vacancies` is a
 * union-find forest, in which k leads to one more than the last vacant position before k, or to 0.
 */
static bool take_last_vacancy(sweep *self, reslot_time latest, size_t *position)
{
    const size_t in_time = auto_positions_before(self->starts, self->problem->count, latest + 1);
    const size_t end = auto_find_vacancy(self->vacancies, in_time);
    if (end == 0) {
        return false;
    }
    *position = self->vacancies[end] = end - 1;
    return true;
}

/*
 * Deals out the positions, from the last arrival to the first, each as late as it can be. The jobs
 * in the unbroken row from a job's position onward can have none beyond that row, so every schedule
 * has one of them at or before that position. None arrives before this job, and the position must
 * wait for it. False if there is no schedule. The sweep starts afresh.
 */
static bool raise_by_counting(sweep *self)
{
    const size_t count = self->problem->count;
    if (!space_out(self)) {
        return false;
    }
    for (size_t end = 0; end <= count; end++) {
        self->vacancies[end] = end;
    }
    for (size_t job = count; job-- > 0;) {
        size_t position;
        if (!take_last_vacancy(self, range_of(self, job).latest, &position)) {
            return false;
        }
        self->holders[position] = job;
    }
    for (size_t position = 0; position < count; position++) {
        const size_t job = self->holders[position];
        self->starts[position] = reslot_max(self->starts[position], self->arrivals[job].key);
        self->queued[job] = false;
    }
    self->filled = self->arrived = self->waiting.count = 0;
    return true;
}

static auto_answer fill_positions(sweep *self)
{
    auto_scratch *scratch = self->problem->scratch;
    const size_t count = self->problem->count;
    for (size_t steps = 0; self->filled < count;) {
        if (steps / STEPS_PER_JOB >= count) {
            if (!self->vacancies) {
                self->vacancies = reslot_auto_take(scratch, count + 1, sizeof(size_t));
            }
            if (!self->vacancies || !auto_spend(scratch, count)) {
                return AUTO_GAVE_UP;
            }
            if (!raise_by_counting(self)) {
                return AUTO_INFEASIBLE;
            }
            steps = 0;
        }
        const size_t arrived_before = self->arrived;
        const reslot_time now = open_position(self);
        const size_t cost = 1 + self->arrived - arrived_before;
        steps += cost;
        if (!auto_spend(scratch, cost)) {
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
