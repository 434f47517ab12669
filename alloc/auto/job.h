/* A task as `auto` sees it: the times at which it may start, and where it was. */
#ifndef ALLOC_AUTO_JOB_H
#define ALLOC_AUTO_JOB_H

#include "../ticks.h"

/* Start times, both ends included. Empty when `latest` is before `earliest`. */
typedef struct auto_range {
    reslot_time earliest, latest;
} auto_range;

typedef struct auto_place {
    reslot_time slot;
    uint32_t processor;
} auto_place;

typedef struct auto_job {
    auto_range range;
    auto_place home; /* before the insertion */
} auto_job;

static inline bool auto_is_empty(auto_range range) { return range.latest < range.earliest; }

static inline bool auto_holds(auto_range range, reslot_time slot)
{
    return range.earliest <= slot && slot <= range.latest;
}

static inline auto_range auto_overlap(auto_range one, auto_range other)
{
    return (auto_range){reslot_max(one.earliest, other.earliest),
                        reslot_min(one.latest, other.latest)};
}

static inline bool auto_same_place(auto_place one, auto_place other)
{
    return one.slot == other.slot && one.processor == other.processor;
}

#endif
