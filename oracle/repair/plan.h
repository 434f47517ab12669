/* Good repairs, found quickly. They give the upper bound, and prove nothing else. */
#ifndef ORACLE_REPAIR_PLAN_H
#define ORACLE_REPAIR_PLAN_H

#include "repair/rows.h"
#include "solve/deadline.h"

/*
 * Matches the homeless tasks and those of some runs, no two of which touch, to the runs' slots.
 * A task that finds none takes another holder's, which starts a chain of moves. No chain is used if
 * a matching exists without one. The repair is kept if it is the best so far.
 */
void oracle_plan_with(oracle_layout *layout, const oracle_run *const *runs, size_t count);

/* Tries the heaviest of `shares` together, and alone each run that gains a slot. Sorts them. */
void oracle_plan_round(oracle_layout *layout, GArray *shares);

/*
 * The times that chains reach from the homeless tasks' windows: an array of oracle_span, the first
 * with no move, and each next one with one more.
 */
GArray *oracle_plan_reach(const oracle_layout *layout);

/*
 * For one homeless task: tries the runs that gain a slot with the fewest moves, chain included, if
 * that is fewer than `most`.
 */
void oracle_plan_first(oracle_layout *layout, const GArray *reach, size_t most,
                       oracle_deadline deadline);

#endif
