/* The state of the seating search, and what it can tell of each processor's time. */
#ifndef ALLOC_LIVE_SEATING_STATE_H
#define ALLOC_LIVE_SEATING_STATE_H

#include "seating.h"

typedef struct seating {
    const reslot_store *store;
    seating_task *tasks;
    size_t count, unseated;
    /* The state is `words` long: when each processor can next start a task, then a bit a task. */
    uint64_t *state, *seated;
    reslot_time *free_from;
    size_t words;
    uint64_t *failed; /* a hash table of states that lead nowhere; a row of zeros is unused */
    size_t failed_rows;
    reslot_array trail;    /* of choice */
    reslot_key *by_latest; /* {latest start, index} of each task that is not held */
    size_t loose;
    reslot_time *ahead; /* room for a time for each processor */
    uint64_t spent;     /* steps */
} seating;

static inline bool is_seated(const seating *self, size_t task)
{
    return (self->seated[task / 64] >> task % 64 & 1) != 0;
}

static inline uint32_t soonest(const seating *self, const reslot_time *times)
{
    uint32_t processor = 0;
    for (uint32_t other = 1; other < self->store->processors; other++) {
        processor = times[other] < times[processor] ? other : processor;
    }
    return processor;
}

/* The first allowed start from `time` on that is clear of the tasks held on the processor. */
reslot_time reslot_seating_clear_start(const seating *self, uint32_t processor, reslot_time time);

/*
 * Would the unseated tasks that arrive at `from` or later be in time, if they had all arrived then?
 * Unlike the engine's solver, this sees the time lost between the held tasks of one processor.
 */
bool reslot_seating_has_room(seating *self, reslot_time from);

#endif
