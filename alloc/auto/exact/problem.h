/*
 * Solving a set of jobs exactly, in three steps: find the start times, match the jobs to them,
 * and choose the processors. A position is an index into the start times, which are sorted.
 *
 * Each step frees the scratch arrays that it took, and gives up if memory or steps run out.
 */
#ifndef ALLOC_AUTO_EXACT_PROBLEM_H
#define ALLOC_AUTO_EXACT_PROBLEM_H

#include "../job.h"
#include "../scratch.h"

/* There is at least one job. Ranges are not empty, and lie within RESLOT_TIME_MAX of zero. */
typedef struct auto_problem {
    auto_scratch *scratch;
    auto_job *jobs; /* in the order of their homes' slots */
    size_t count;
    reslot_time length;
    uint32_t processors;
    const reslot_rules *rules; /* for the allowed starts; may be null */
    bool mirrored;             /* every time is negated, but for those in the rules */
} auto_problem;

typedef enum auto_answer { AUTO_SOLVED, AUTO_INFEASIBLE, AUTO_GAVE_UP } auto_answer;

/*
 * `starts` comes with a lower bound for each position. Raises them as little as possible, until
 * they are the start times of a schedule. Homes play no part.
 */
auto_answer reslot_auto_raise_starts(const auto_problem *problem, reslot_time *starts);

/* Sets each job's place. One at its home's slot gets its home's processor if that is free. */
bool reslot_auto_choose_processors(const auto_problem *problem, const reslot_time *starts,
                                   const size_t *holders, auto_place *places);

#endif
