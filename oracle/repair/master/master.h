/*
 * The linear program over the runs and rows met so far, in GLPK. All that comes out of it is
 * advice: prices for pricing.h to prove a bound with, and runs for plan.h to build a repair from.
 * Any row may be broken at a penalty, so the program always has a solution.
 */
#ifndef ORACLE_REPAIR_MASTER_MASTER_H
#define ORACLE_REPAIR_MASTER_MASTER_H

#include "repair/pricing.h"
#include "solve/deadline.h"

typedef struct oracle_master oracle_master;

oracle_master *oracle_master_new(const oracle_layout *layout);
void oracle_master_free(oracle_master *master);

/* Takes over the run. False if the program has it already. */
bool oracle_master_add_run(oracle_master *master, oracle_run *run);

/* Adds a row that every repair obeys. False if the program has it already. */
bool oracle_master_add_row(oracle_master *master, const oracle_constraint *row);

/* Puts these rows in place of those that were assumed before. */
void oracle_master_assume(oracle_master *master, const GArray *rows);

/* Does the last solution break a row? */
bool oracle_master_cheats(const oracle_master *master);

/* Makes it dearer to break the rows that the last solution breaks. False at the highest penalty. */
bool oracle_master_raise_penalties(oracle_master *master);

/*
 * Fills `shares` with the runs in use, which last until the next solution, and `prices` with the
 * rows that have one. False when GLPK fails or time runs out.
 */
bool oracle_master_solve(oracle_master *master, oracle_deadline deadline, double *moves,
                         GArray *shares, GArray *prices);

#endif
