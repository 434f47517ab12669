/*
 * The state of the search in sweep.h: which jobs are left, and when each processor is next free.
 * Placements are undone in reverse order, and each undo restores the state exactly.
 */
#ifndef ORACLE_SEARCH_FRONT_H
#define ORACLE_SEARCH_FRONT_H

#include "search/memo.h"
#include "search/sweep.h"

/* A ring through the jobs that are left. The count of jobs serves as its head. */
typedef struct oracle_ring {
    uint32_t *next, *previous;
} oracle_ring;

typedef struct oracle_move_made {
    oracle_long slot, free_before[2];
    uint32_t job, processor;
} oracle_move_made;

/* A lane is one side of one processor. */
typedef struct oracle_front {
    const oracle_job *jobs; /* by end, then start */
    uint32_t count, processors, sides;
    oracle_ring by_end, by_start;
    oracle_long *free;   /* [processor * sides + side] */
    uint32_t *pins_left; /* for each processor */
    size_t pin_count;    /* their sum */
    oracle_move_made *made;
    size_t depth;
    oracle_memo memo;
    oracle_long *outline; /* scratch for the memo's form of `free` */
} oracle_front;

/* Sorts the jobs, and borrows them. */
void oracle_front_init(oracle_front *front, oracle_job *jobs, size_t count, uint32_t processors);
void oracle_front_clear(oracle_front *front);

static inline oracle_long oracle_front_ready(const oracle_front *front, oracle_sides sides,
                                             uint32_t processor)
{
    const oracle_long *lanes = &front->free[processor * front->sides];
    return sides == ORACLE_BOTH ? oracle_long_max(lanes[0], lanes[1]) : lanes[sides - 1];
}

/* Puts a job next on a processor, as early as it can go. */
void oracle_front_place(oracle_front *front, uint32_t job, uint32_t processor);
uint32_t oracle_front_undo(oracle_front *front); /* returns the job */

/* The rest need a job to be left. */
bool oracle_front_known_dead(oracle_front *front);
void oracle_front_mark_dead(oracle_front *front);

/* Is every lane free before any job that is left can start? */
bool oracle_front_fresh(const oracle_front *front);

/* Do the most urgent jobs add up to more time than the lanes have left for them? */
bool oracle_front_overloaded(const oracle_front *front);

#endif
