/* A core is a set of ties that cannot all be kept, so every solution moves one of them. */
#ifndef ORACLE_MOVES_CORES_H
#define ORACLE_MOVES_CORES_H

#include "moves/puzzle.h"

enum { ORACLE_SHORT_SEARCH = 20000 }; /* the budget for a question that may be left open */

/* What a branch of the search has settled about a tie. */
typedef enum oracle_fate { ORACLE_UNSETTLED, ORACLE_MOVED, ORACLE_STAYS } oracle_fate;

typedef struct oracle_cores {
    oracle_puzzle *puzzle;
    GPtrArray *sets;    /* of GArray of size_t, in the order found */
    oracle_fate *fates; /* for each tie */
} oracle_cores;

/*
 * Tries to keep every tie that is not MOVED. On NO it has added new cores, which share no UNSETTLED
 * tie.
 */
oracle_truth oracle_cores_harvest(oracle_cores *cores);

/* Tries to undo each move of the best solution in turn. */
void oracle_cores_polish(oracle_cores *cores);

#endif
