/*
 * Schedules jobs of one length on identical processors whenever that is possible, by the barriers
 * of B. Simons (SIAM Journal on Computing 12, 1983): earliest deadline first, and when a job is
 * late, the last slot that went to a less urgent job is made to wait for the urgent ones.
 */
#ifndef PLANNER_EXACT_H
#define PLANNER_EXACT_H

#include "task.h"

typedef struct job {
    int64_t first, last, slot;
    task *owner;
} job;

/* Reorders the jobs and sets their slots. No more than `processors` of them run at any time. */
bool schedule_exactly(job *jobs, size_t count, int64_t length, uint32_t processors);

#endif
