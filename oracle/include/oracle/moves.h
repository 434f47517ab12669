/*
 * The fewest moves, exactly, for any windows, lengths and processors. A task moves when its slot or
 * its processor changes. Slots may start at any real time; whole ticks always reach the minimum.
 *
 * Both functions return ORACLE_YES when the two bounds meet, ORACLE_NO when an instance is
 * infeasible, and ORACLE_UNDECIDED at the time limit. They have one method, whatever is asked for.
 */
#ifndef ORACLE_MOVES_H
#define ORACLE_MOVES_H

#include "oracle/solve.h"

#define ORACLE_MOVES_UNKNOWN SIZE_MAX

/* Proven bounds. `at_most` is ORACLE_MOVES_UNKNOWN while no solution is known. */
typedef struct oracle_moves {
    size_t at_least, at_most;
} oracle_moves;

/*
 * Solves an insert state. `places` has an entry for each task; that of `inserted` is ignored, and a
 * task whose place is not valid simply has to move. `witness` is null, or has room for a place for
 * each task and receives a solution with exactly `at_most` moves, if one is known.
 */
oracle_truth oracle_fewest_moves(const oracle_instance *instance, const oracle_place *places,
                                 size_t inserted, const oracle_options *options,
                                 oracle_moves *moves, oracle_place *witness);

#define ORACLE_NO_TASK SIZE_MAX

/* What a live schedule adds to an insert state. All zero adds nothing. */
typedef struct oracle_move_rules {
    /* The least allowed start from a time on, or one past ORACLE_TIME_MAX. Null allows them all. */
    oracle_time (*next_start)(const void *context, oracle_time from);
    const void *context;
    oracle_time buffer; /* the least time between two tasks on a processor */
    const bool *fixed;  /* null, or for each task: it keeps its place, allowed start or not */
} oracle_move_rules;

/*
 * The same under rules, for tasks of one length whose valid places do not overlap. Anything else is
 * undecided. `inserted` may be ORACLE_NO_TASK. It is slow to show that there is no solution.
 */
oracle_truth oracle_fewest_moves_under(const oracle_instance *instance,
                                       const oracle_move_rules *rules, const oracle_place *places,
                                       size_t inserted, const oracle_options *options,
                                       oracle_moves *moves, oracle_place *witness);

/* One task that two instances share, by its index in each. */
typedef struct oracle_pair {
    size_t before, after;
} oracle_pair;

/*
 * The minimum, over every solution of `before` and every solution of `after`, of the number of
 * `common` tasks whose slot or processor differs between the two. Other tasks cost nothing. So any
 * allocator makes at least this many moves, in all, on any way from one instance to the other that
 * keeps the common tasks. The instances have the same processors, a common task has one length, and
 * no task is in two pairs. Either witness may be null.
 */
oracle_truth oracle_fewest_moves_between(const oracle_instance *before,
                                         const oracle_instance *after, const oracle_pair *common,
                                         size_t common_count, const oracle_options *options,
                                         oracle_moves *moves, oracle_place *before_witness,
                                         oracle_place *after_witness);

#endif
