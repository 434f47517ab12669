/* A segment is the part of the schedule round the new task, copied out to be rearranged. */
#ifndef ALLOC_AUTO_EXACT_SEGMENT_H
#define ALLOC_AUTO_EXACT_SEGMENT_H

#include "../job.h"
#include "../scratch.h"

/*
 * The jobs are consecutive tasks in slot order. Among them is the new task, with a notional home
 * in the middle of its range, on no processor.
 *
 * A slot that starts in `inside` overlaps no task beyond the segment. A job whose home is not
 * inside is held: it stays put. Each processor has at most one of those at either end.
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

/*
 * Copies the tasks that start in `core`, and up to `margin` more on either side. The core holds the
 * middle of `range`. With a margin of at least the number of processors, the new task's home is
 * inside. False when memory ran out.
 */
bool reslot_auto_load_segment(auto_segment *segment, const reslot_store *store,
                              auto_scratch *scratch, auto_range range, auto_range core,
                              size_t margin);

/* In whole lengths from its start, so that the size of a tick makes no difference. */
static inline reslot_time auto_middle(const reslot_store *store, auto_range range)
{
    const reslot_time lengths = (range.latest - range.earliest) / store->length;
    return reslot_next_start(store, range.earliest + lengths / 2 * store->length);
}

/* Takes a valid place for each job as the plan, if that makes fewer moves than the best. */
void reslot_auto_offer(const auto_segment *segment, const auto_place *places, auto_best *best);

static inline bool auto_is_held(const auto_segment *segment, size_t job)
{
    return segment->jobs[job].is_fixed ||
           !auto_holds(segment->inside, segment->jobs[job].home.slot);
}

/* Without one, only the held ends can keep start times from processors, and the segment can grow.
 */
static inline bool auto_has_future_pin(const auto_segment *segment)
{
    for (const auto_job *job = segment->jobs; job < segment->jobs + segment->count; job++) {
        if (job->is_fixed && job->home.slot >= segment->store->rules->now) {
            return true;
        }
    }
    return false;
}

static inline bool auto_is_whole(const auto_segment *segment)
{
    return segment->count > reslot_store_count(segment->store);
}

#endif
