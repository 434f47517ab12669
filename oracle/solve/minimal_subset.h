/*
 * Given a set that fails some test, finds a subset that still fails and from which no member can be
 * dropped. If time runs out the subset still fails, but may not be minimal.
 */
#ifndef ORACLE_SOLVE_MINIMAL_SUBSET_H
#define ORACLE_SOLVE_MINIMAL_SUBSET_H

#include "solve/deadline.h"

typedef enum oracle_standing { ORACLE_OUT, ORACLE_OPEN, ORACLE_NEEDED } oracle_standing;

#define ORACLE_SEVERAL SIZE_MAX

/*
 * Is the conflict gone among the members that are not OUT? `dropped` is the one on trial, or
 * ORACLE_SEVERAL. With NO, the test may put OUT others that the conflict does not use. With YES for
 * a single member, it may mark others as NEEDED.
 */
typedef oracle_truth oracle_conflict_test(void *context, oracle_standing *standing, size_t dropped);

/*
 * Tries to drop the OPEN members, lowest index first. Those not OUT always keep the conflict.
 * Returns whether each of them was shown to be needed.
 */
bool oracle_minimal_subset(oracle_standing *standing, size_t count, oracle_conflict_test *test,
                           void *context, oracle_deadline deadline);

#endif
