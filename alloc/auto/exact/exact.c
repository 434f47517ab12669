#include "exact.h"

#include "problem.h"

static auto_problem problem_of(const auto_stretch *stretch, auto_job *jobs)
{
    return (auto_problem){stretch->scratch, jobs, stretch->count, stretch->store->length,
                          stretch->store->processors};
}

static auto_answer earliest_starts(const auto_problem *problem, reslot_time *starts)
{
    for (size_t position = 0; position < problem->count; position++) {
        starts[position] = -RESLOT_TIME_MAX;
    }
    return reslot_auto_raise_starts(problem, starts);
}

bool reslot_auto_refute(const auto_stretch *stretch)
{
    const auto_block *mark = stretch->scratch->newest;
    const auto_problem problem = problem_of(stretch, stretch->jobs);
    reslot_time *starts = reslot_auto_take(stretch->scratch, stretch->count, sizeof *starts);
    const bool refuted = starts && earliest_starts(&problem, starts) == AUTO_INFEASIBLE;
    reslot_auto_rewind(stretch->scratch, mark);
    return refuted;
}

/* The stretch with time running forward or backward. Whatever pushes right then pushes left. */
typedef struct view {
    auto_problem problem;
    bool mirrored;
    reslot_time *earliest; /* of each position, over all schedules */
} view;

static size_t index_in(const view *self, size_t job)
{
    return self->mirrored ? self->problem.count - 1 - job : job;
}

/* Confines the jobs to the stretch, and solves that. False if there is no solution to be had. */
static bool open_view(view *self, const auto_stretch *stretch, bool mirrored)
{
    auto_job *jobs = reslot_auto_take(stretch->scratch, stretch->count, sizeof *jobs);
    *self = (view){problem_of(stretch, jobs), mirrored,
                   reslot_auto_take(stretch->scratch, stretch->count, sizeof(reslot_time))};
    if (!jobs || !self->earliest) {
        return false;
    }
    for (size_t index = 0; index < stretch->count; index++) {
        auto_job job = stretch->jobs[index];
        job.range = auto_is_pinned(stretch, index) ? (auto_range){job.home.slot, job.home.slot}
                                                   : auto_overlap(job.range, stretch->inside);
        if (mirrored) {
            job.range = (auto_range){-job.range.latest, -job.range.earliest};
            job.home.slot = -job.home.slot;
        }
        jobs[index_in(self, index)] = job;
    }
    return earliest_starts(&self->problem, self->earliest) == AUTO_SOLVED;
}

/*
 * The old slots and the new task's notional one, each brought forward if it is later than its
 * position can ever be, and then put off no more than they must. The latest schedule lies within
 * these bounds, so there is always an answer.
 */
static bool nearby_starts(const view *self, const view *opposite, reslot_time *starts)
{
    const size_t count = self->problem.count;
    for (size_t position = 0; position < count; position++) {
        const reslot_time latest = -opposite->earliest[count - 1 - position];
        const reslot_time wanted = reslot_min(self->problem.jobs[position].home.slot, latest);
        starts[position] = reslot_max(wanted, self->earliest[position]);
    }
    return reslot_auto_raise_starts(&self->problem, starts) == AUTO_SOLVED;
}

/* False if a pinned job lost its processor: tasks beyond the stretch would have to follow. */
static bool leave_view(const view *self, const auto_stretch *stretch, const auto_place *seen,
                       auto_place *places)
{
    for (size_t job = 0; job < stretch->count; job++) {
        places[job] = seen[index_in(self, job)];
        places[job].slot = self->mirrored ? -places[job].slot : places[job].slot;
        if (auto_is_pinned(stretch, job) &&
            !auto_same_place(places[job], stretch->jobs[job].home)) {
            return false;
        }
    }
    return true;
}

static void offer_nearby(const view *self, const view *opposite, const auto_stretch *stretch,
                         auto_best *best)
{
    auto_scratch *scratch = stretch->scratch;
    const auto_block *mark = scratch->newest;
    reslot_time *starts = reslot_auto_take(scratch, stretch->count, sizeof *starts);
    size_t *holders = reslot_auto_take(scratch, stretch->count, sizeof *holders);
    auto_place *seen = reslot_auto_take(scratch, stretch->count, sizeof *seen);
    auto_place *places = reslot_auto_take(scratch, stretch->count, sizeof *places);
    if (!scratch->out_of_memory && nearby_starts(self, opposite, starts) &&
        reslot_auto_match(&self->problem, starts, holders) &&
        reslot_auto_choose_processors(&self->problem, starts, holders, seen) &&
        leave_view(self, stretch, seen, places)) {
        reslot_auto_offer(stretch, places, best);
    }
    reslot_auto_rewind(scratch, mark);
}

void reslot_auto_rearrange(const auto_stretch *stretch, auto_best *best)
{
    const auto_block *mark = stretch->scratch->newest;
    view forward;
    view backward;
    if (open_view(&forward, stretch, false) && open_view(&backward, stretch, true)) {
        offer_nearby(&forward, &backward, stretch, best);
        offer_nearby(&backward, &forward, stretch, best);
    }
    reslot_auto_rewind(stretch->scratch, mark);
}
