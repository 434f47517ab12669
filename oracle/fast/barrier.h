/*
 * Equal lengths, any windows, any number of processors, in polynomial time: Simons's barriers
 * (1983). Slots are filled in time order, earliest deadline first. When a task would be late, an
 * earlier slot went to a task that could have waited. A barrier then holds that slot back, and
 * filling resumes from there. Every solution obeys every barrier, and each barrier records the one
 * that it follows from, so a failure leaves a counting argument behind.
 */
#ifndef ORACLE_FAST_BARRIER_H
#define ORACLE_FAST_BARRIER_H

#include "fast/order.h"
#include "fast/ranks.h"
#include "solve/minimal_subset.h"

#define ORACLE_NO_BARRIER SIZE_MAX

/*
 * "This slot starts no earlier than window `from` does." Barriers numbered below the row's count
 * have no record: barrier N says only that no task is waiting before window N starts.
 */
typedef struct oracle_barrier {
    size_t parent;   /* the barrier that made a task late... */
    oracle_time end; /* ...for this deadline */
    size_t from;
} oracle_barrier;

typedef struct oracle_filled {
    oracle_wide time;
    size_t cause;      /* the barrier that `time` follows from */
    size_t barrier;    /* the one on this slot, which outlasts its filling */
    uint32_t window;   /* whose task has the slot */
    uint32_t released; /* how many windows had started by then */
} oracle_filled;

typedef struct oracle_barriers {
    oracle_row row; /* sorted, and borrowed */
    oracle_filled *slots;
    size_t filled, released;
    oracle_window *by_end; /* end, start and index in the row, in that order of sorting */
    uint32_t *end_rank;
    oracle_ranks waiting; /* released tasks without a slot, by end_rank */
    GArray *records;      /* of oracle_barrier */
    size_t loop_start;    /* after a failure, the argument runs from here to the last record */
} oracle_barriers;

void oracle_barriers_init(oracle_barriers *solver, oracle_row row);
void oracle_barriers_clear(oracle_barriers *solver);

/* Decides the tasks that are not OUT, or all of them when `standing` is null. */
bool oracle_barriers_run(oracle_barriers *solver, oracle_length length, oracle_goal goal,
                         const oracle_standing *standing);

/* After a success: the windows in the order of their slots. */
void oracle_barriers_order(const oracle_barriers *solver, oracle_window *order);

static inline const oracle_barrier *oracle_barrier_record(const oracle_barriers *solver,
                                                          size_t barrier)
{
    return &g_array_index(solver->records, oracle_barrier, barrier - solver->row.count);
}

static inline size_t oracle_barrier_window(const oracle_barriers *solver, size_t barrier)
{
    return barrier < solver->row.count ? barrier : oracle_barrier_record(solver, barrier)->from;
}

static inline size_t oracle_barrier_last(const oracle_barriers *solver)
{
    return solver->row.count + solver->records->len - 1;
}

/* Sets the tight set of `answer`, given a sorted row that cannot pass `length`. */
void oracle_find_tight(oracle_row row, oracle_length length, oracle_deadline deadline,
                       oracle_answer *answer);

#endif
