/* A segment is the part of the schedule round the new task, copied out to be rearranged. */
#ifndef ALLOC_AUTO_SEGMENT_H
#define ALLOC_AUTO_SEGMENT_H

#include "../store/store.h"
#include "job.h"
#include "scratch.h"

#define AUTO_NO_PLAN SIZE_MAX

/*
 * The jobs are consecutive tasks in slot order. Among them is the new task, with a notional home
 * in the middle of its range, on no processor.
 *
 * A slot that starts in `inside` overlaps no task beyond the segment. A job whose home is not
 * inside is pinned: it stays put. Each processor has at most one of those at either end.
 */
typedef struct auto_segment {
    const reslot_store *store;
    auto_scratch *scratch;
    auto_job *jobs;
    reslot_id *ids;
    size_t count;
    size_t newcomer; /* the index of the new task */
    auto_range inside;
} auto_segment;

/* The plan with the fewest moves so far. */
typedef struct auto_best {
    reslot_plan *plan;
    size_t moves; /* or AUTO_NO_PLAN */
} auto_best;

/*
 * Copies up to `radius` tasks on either side of the new one. With a radius of at least the number
 * of processors, the new task's home is inside. False when memory ran out.
 */
bool reslot_auto_load_segment(auto_segment *segment, const reslot_store *store,
                              auto_scratch *scratch, auto_range range, size_t radius);

/* Takes a valid place for each job as the plan, if that makes fewer moves than the best. */
void reslot_auto_offer(const auto_segment *segment, const auto_place *places, auto_best *best);

static inline bool auto_is_pinned(const auto_segment *segment, size_t job)
{
    return !auto_holds(segment->inside, segment->jobs[job].home.slot);
}

static inline bool auto_is_whole(const auto_segment *segment)
{
    return segment->count > reslot_store_count(segment->store);
}

#endif
