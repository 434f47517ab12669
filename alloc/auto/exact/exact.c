#include "exact.h"

#include "../match.h"
#include "problem.h"

static auto_problem problem_of(const auto_segment *segment, auto_job *jobs, bool mirrored)
{
    return (auto_problem){segment->scratch,
                          jobs,
                          segment->count,
                          segment->store->length,
                          segment->store->processors,
                          segment->store->rules,
                          mirrored};
}

static auto_answer earliest_starts(const auto_problem *problem, reslot_time *starts)
{
    for (size_t position = 0; position < problem->count; position++) {
        starts[position] = -RESLOT_TIME_MAX;
    }
    return reslot_auto_raise_starts(problem, starts);
}

bool reslot_auto_refute(const auto_segment *segment, auto_range range)
{
    auto_job *newcomer = &segment->jobs[segment->newcomer];
    const auto_range own = newcomer->range;
    newcomer->range = range;
    const auto_block *mark = segment->scratch->newest;
    const auto_problem problem = problem_of(segment, segment->jobs, false);
    reslot_time *starts = reslot_auto_take(segment->scratch, segment->count, sizeof *starts);
    const bool refuted = starts && earliest_starts(&problem, starts) == AUTO_INFEASIBLE;
    reslot_auto_rewind(segment->scratch, mark);
    newcomer->range = own;
    return refuted;
}

/* The segment with time running forward or backward. Whatever pushes right then pushes left. */
typedef struct view {
    auto_problem problem;
    reslot_time *earliest; /* of each position, over all schedules */
} view;

static size_t index_in(const view *self, size_t job)
{
    return self->problem.mirrored ? self->problem.count - 1 - job : job;
}

/* Confines the jobs to the segment, and solves that. False if there is no solution to be had. */
static bool open_view(view *self, const auto_segment *segment, bool mirrored)
{
    auto_job *jobs = reslot_auto_take(segment->scratch, segment->count, sizeof *jobs);
    *self = (view){problem_of(segment, jobs, mirrored),
                   reslot_auto_take(segment->scratch, segment->count, sizeof(reslot_time))};
    if (!jobs || !self->earliest) {
        return false;
    }
    for (size_t index = 0; index < segment->count; index++) {
        auto_job job = segment->jobs[index];
        job.range = auto_is_held(segment, index) ? (auto_range){job.home.slot, job.home.slot}
                                                 : auto_overlap(job.range, segment->inside);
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

/* False if a held job lost its processor. */
static bool leave_view(const view *self, const auto_segment *segment, const auto_place *seen,
                       auto_place *places)
{
    for (size_t job = 0; job < segment->count; job++) {
        places[job] = seen[index_in(self, job)];
        places[job].slot = self->problem.mirrored ? -places[job].slot : places[job].slot;
        if (auto_is_held(segment, job) && !auto_same_place(places[job], segment->jobs[job].home)) {
            return false;
        }
    }
    return true;
}

static void offer_nearby(const view *self, const view *opposite, const auto_segment *segment,
                         auto_best *best)
{
    auto_scratch *scratch = segment->scratch;
    const auto_block *mark = scratch->newest;
    reslot_time *starts = reslot_auto_take(scratch, segment->count, sizeof *starts);
    size_t *holders = reslot_auto_take(scratch, segment->count, sizeof *holders);
    auto_place *seen = reslot_auto_take(scratch, segment->count, sizeof *seen);
    auto_place *places = reslot_auto_take(scratch, segment->count, sizeof *places);
    if (!scratch->out_of_memory && nearby_starts(self, opposite, starts) &&
        reslot_auto_match(
            &(auto_matching){self->problem.jobs, segment->count, starts, segment->count, holders},
            scratch) &&
        reslot_auto_choose_processors(&self->problem, starts, holders, seen) &&
        leave_view(self, segment, seen, places)) {
        reslot_auto_offer(segment, places, best);
    }
    reslot_auto_rewind(scratch, mark);
}

bool reslot_auto_rearrange(const auto_segment *segment, auto_best *best)
{
    const auto_block *mark = segment->scratch->newest;
    view forward;
    view backward;
    const bool has_starts =
        open_view(&forward, segment, false) && open_view(&backward, segment, true);
    if (has_starts) {
        offer_nearby(&forward, &backward, segment, best);
        offer_nearby(&backward, &forward, segment, best);
    }
    reslot_auto_rewind(segment->scratch, mark);
    return has_starts;
}
