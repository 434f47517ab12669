/*
 * Small arithmetic on times. Times lie within RESLOT_TIME_MAX of zero, so the sum or difference of
 * any two fits in 64 bits. So does the total length of the tasks on one processor.
 */
#ifndef ALLOC_TICKS_H
#define ALLOC_TICKS_H

#include "reslot.h"

typedef struct reslot_interval {
    reslot_time start, end;
} reslot_interval;

static inline bool reslot_in_range(reslot_time time)
{
    return -RESLOT_TIME_MAX <= time && time <= RESLOT_TIME_MAX;
}

static inline reslot_time reslot_min(reslot_time one, reslot_time other)
{
    return one < other ? one : other;
}

static inline reslot_time reslot_max(reslot_time one, reslot_time other)
{
    return one > other ? one : other;
}

/* Rounds down, where C rounds toward zero. `divisor` is positive. */
static inline reslot_time reslot_floor_divide(reslot_time time, reslot_time divisor)
{
    return time / divisor - (time % divisor < 0);
}

#endif
