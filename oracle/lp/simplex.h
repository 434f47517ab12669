/*
 * All that the oracle asks of GLPK. The program has a slot for each task inside its window, and
 * links that put one slot after another. Its optimum is held down by a chain of links, which GLPK
 * names through the duals. No number from GLPK is used: the caller works the chain out exactly.
 */
#ifndef ORACLE_LP_SIMPLEX_H
#define ORACLE_LP_SIMPLEX_H

#include "solve/deadline.h"

#define ORACLE_MAXIMIZE_GAMMA SIZE_MAX

typedef struct oracle_link {
    size_t before, after;
    bool apart; /* `after` waits for the end of `before`, and not only for its start */
} oracle_link;

typedef struct oracle_program {
    const oracle_task *tasks;
    size_t count;
    GArray *links;    /* of oracle_link, with no cycle */
    size_t objective; /* ORACLE_MAXIMIZE_GAMMA, or the task whose slot to minimize at gamma 1 */
} oracle_program;

/* Is this chain the true one? It runs from the window start of `first` through links by index. */
typedef bool oracle_chain_test(void *context, size_t first, const size_t *links, size_t count);

/* Solves in floating point and then, if the test fails, in rationals. False if it fails again. */
bool oracle_simplex(const oracle_program *program, oracle_chain_test *test, void *context,
                    oracle_deadline deadline);

/* Brackets a thread's use of GLPK, which is left as it was found. */
typedef struct oracle_glpk_state {
    bool started;
    int terminal;
} oracle_glpk_state;

oracle_glpk_state oracle_glpk_enter(void);
void oracle_glpk_leave(oracle_glpk_state state);

#endif
