/* Matches jobs to start times that are given, so that few leave their old ones. */
#ifndef ALLOC_AUTO_MATCH_H
#define ALLOC_AUTO_MATCH_H

#include "job.h"
#include "scratch.h"

#define AUTO_VACANT SIZE_MAX

/* A position is an index into `starts`. There are at least as many as jobs. */
typedef struct auto_matching {
    const auto_job *jobs; /* those with homes are in the order of their slots */
    size_t job_count;
    const reslot_time *starts; /* in order */
    size_t start_count;
    size_t *holders; /* receives each position's job, or AUTO_VACANT */
} auto_matching;

/* False if there is no matching, or memory or steps ran out. */
bool reslot_auto_match(const auto_matching *given, auto_scratch *scratch);

#endif
