/*
 * The search is depth first, and bounded by the best plan so far. Each step places one homeless
 * task: in a free gap, by pushing others aside, or by displacing one or two, which become homeless
 * in turn. The lanes always hold a valid schedule, and each step restores them before it returns.
 *
 * A first pass takes only the most promising steps. Each later pass allows one more detour: a step
 * that the first would not have taken.
 */
#ifndef ALLOC_AUTO_SEARCH_STATE_H
#define ALLOC_AUTO_SEARCH_STATE_H

#include "lanes.h"

/* A fork displaces two tasks at once, so in the end one more must settle. */
enum { AUTO_MOST_FORKS = AUTO_SPARE_SEATS - 1 };

/* The state of one line of search, which each step passes on to the next. */
typedef struct auto_line {
    size_t moves; /* the homeless tasks included */
    size_t depth, forks, detours_left;
    auto_range reached; /* by the windows along the present chain of displacements */
    /* Tasks sent out of the segment have no seats. Gaps are sought past them, on each side. */
    reslot_time free_before, free_after;
    const struct auto_waiter *waiting;
} auto_line;

/* A list of the homeless tasks that wait for the present chain to end. */
typedef struct auto_waiter {
    const auto_seat *task;
    const struct auto_waiter *next;
} auto_waiter;

typedef struct auto_search {
    const auto_segment *segment;
    auto_best *best;
    auto_lane *lanes;
    uint32_t processors;
    auto_place *places; /* up to date only for the jobs that have no seat */
    bool *shut_in;      /* by job: its window is known to hold no gap outside the segment */
    reslot_time *give;  /* for reslot_auto_find_push */
    auto_seat *saved;   /* a stack of the seats that pushes have changed */
    size_t saved_count; /* at most the number of jobs */
    bool wants_detours, wants_width;
} auto_search;

/* Could a line with this many moves still beat the best plan, and is there time to see? */
static inline bool auto_is_promising(const auto_search *self, size_t moves)
{
    return moves < self->best->moves && self->best->moves > 1 &&
           self->segment->scratch->steps_left > 0;
}

#endif
