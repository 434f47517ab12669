/*
 * Both questions about moves in one form. A tie is a task that may be kept: on its old place, in an
 * insert state, or on one place in both solutions, between two instances. Each tie that is not kept
 * is a move. The puzzle decides which sets of ties can be kept, and holds the best solution seen.
 */
#ifndef ORACLE_MOVES_PUZZLE_H
#define ORACLE_MOVES_PUZZLE_H

#include "moves/colours.h"
#include "oracle/moves.h"
#include "search/sweep.h"

typedef struct oracle_tie {
    size_t task[2];     /* its index on each side */
    oracle_place place; /* the old one, when there is only one side */
    bool twin;          /* it can stand in for the tie before it in every way */
} oracle_tie;

typedef struct oracle_side {
    oracle_instance instance; /* of `tasks` */
    oracle_task *tasks;       /* a copy, whose windows may be cut to what solutions use */
    oracle_task *trial;       /* the same, with the kept ties' windows cut further */
    uint32_t *pins;           /* each task's processor in that trial, if it has one */
    oracle_place *places, *best;
    bool equal_lengths;
} oracle_side;

typedef struct oracle_puzzle {
    oracle_side sides[2];
    size_t side_count;
    oracle_tie *ties; /* owned; those least likely to matter come first */
    size_t tie_count;
    oracle_deadline deadline;
    oracle_moves moves;     /* `at_most` is that of the best solution */
    oracle_colours colours; /* of the first side, then the second, then the processors */
    oracle_job *jobs;
} oracle_puzzle;

/* Takes over `ties`. `second` is null for an insert state. */
void oracle_puzzle_init(oracle_puzzle *puzzle, const oracle_instance *first,
                        const oracle_instance *second, oracle_tie *ties, size_t tie_count,
                        oracle_deadline deadline);
void oracle_puzzle_clear(oracle_puzzle *puzzle);

/*
 * Can the ties marked in `kept` (null for none) all be kept? A polynomial test comes first, and
 * then a search of at most `budget` steps back, unless that is 0.
 */
oracle_truth oracle_puzzle_try(oracle_puzzle *puzzle, const bool *kept, uint64_t budget);

bool oracle_puzzle_best_keeps(const oracle_puzzle *puzzle, size_t tie);

/* Closes the gap between the puzzle's two bounds. NO when it has no solution at all. */
oracle_truth oracle_puzzle_solve(oracle_puzzle *puzzle);

#endif
