/*
 * An exact search, forward in time, for a schedule of jobs of any lengths. A job may be pinned to a
 * processor. It may also belong to either or both of two sides: two schedules made at once, in
 * which a job of both has the same slot and processor.
 */
#ifndef ORACLE_SEARCH_SWEEP_H
#define ORACLE_SEARCH_SWEEP_H

#include "search/long.h"
#include "solve/deadline.h"

#define ORACLE_ANY_PROCESSOR UINT32_MAX
#define ORACLE_NO_BUDGET UINT64_MAX

typedef enum oracle_sides { ORACLE_FIRST = 1, ORACLE_SECOND, ORACLE_BOTH } oracle_sides;

typedef struct oracle_job {
    oracle_long start, end, length; /* the length is positive */
    oracle_sides sides;
    uint32_t processor; /* or ORACLE_ANY_PROCESSOR */
    uint32_t label;     /* the caller's own */
} oracle_job;

typedef struct oracle_effort {
    oracle_deadline deadline;
    uint64_t budget; /* the most steps back */
} oracle_effort;

/*
 * Reorders the jobs. On YES they stand in time order on each processor and side, and each has its
 * `processor` set and its `start` moved to its slot.
 */
oracle_truth oracle_sweep(oracle_job *jobs, size_t count, uint32_t processors,
                          oracle_effort effort);

#endif
