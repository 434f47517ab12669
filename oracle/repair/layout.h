/*
 * A schedule of equal lengths that some tasks must still join, and the best repair of it so far.
 *
 * A holder is a task whose old place is valid, and the other tasks are homeless. A run is a series
 * of neighbouring holders that all move, with the slots that open between the two that stay. Any
 * repair is a set of runs, no two of which touch, and a matching of tasks to their slots.
 */
#ifndef ORACLE_REPAIR_LAYOUT_H
#define ORACLE_REPAIR_LAYOUT_H

#include "oracle/moves.h"

#include <glib.h>

#define ORACLE_NEVER INT64_MAX

typedef struct oracle_span {
    oracle_time from, to; /* both included */
} oracle_span;

typedef struct oracle_holder {
    oracle_place place;
    oracle_span starts; /* where else it could start */
    size_t task;
    bool fixed;
} oracle_holder;

typedef struct oracle_run {
    size_t first, stop; /* the holders from `first` on move, and `stop` is the next that stays */
    size_t count;
    oracle_time slots[]; /* in order */
} oracle_run;

typedef struct oracle_layout {
    const oracle_instance *instance;
    const oracle_move_rules *rules;
    oracle_time step;    /* the length and the buffer */
    oracle_span horizon; /* holds every task's starts */

    /* By processor, then slot. Each processor ends with a fixed one at ORACLE_NEVER, of no task. */
    oracle_holder *holders;
    size_t holder_count;
    size_t *movable; /* the holders that are not fixed, by slot */
    size_t movable_count;
    size_t *homeless;
    size_t homeless_count;

    oracle_moves moves; /* of holders alone */
    oracle_place *best; /* for each task; a repair once `moves.at_most` is known */
} oracle_layout;

/*
 * Borrows the instance and the rules. NO when some task has no place at all, and UNDECIDED when
 * holders overlap. The layout is to be cleared in any case.
 */
oracle_truth oracle_layout_init(oracle_layout *layout, const oracle_instance *instance,
                                const oracle_move_rules *rules, const oracle_place *places,
                                size_t inserted);
void oracle_layout_clear(oracle_layout *layout);

oracle_time oracle_layout_next_start(const oracle_layout *layout, oracle_time from);
oracle_span oracle_layout_starts(const oracle_layout *layout, size_t task);

size_t oracle_layout_count_moves(const oracle_layout *layout); /* of holders, in `best` */

/* Has `best` every task in its window and at an allowed start, apart, with `at_most` moves? */
bool oracle_layout_verify(const oracle_layout *layout);

oracle_run *oracle_run_new(size_t first, size_t stop, size_t count); /* for g_free */

static inline bool oracle_run_gains(const oracle_run *run)
{
    return run->count > run->stop - run->first;
}

/* Any repair worth finding moves fewer holders than this. */
static inline size_t oracle_layout_cutoff(const oracle_layout *layout)
{
    return MIN(layout->moves.at_most, layout->movable_count + 1);
}

static inline bool oracle_span_holds(oracle_span span, oracle_time time)
{
    return span.from <= time && time <= span.to;
}

static inline bool oracle_span_covers(oracle_span span, oracle_span inner)
{
    return span.from <= inner.from && inner.to <= span.to;
}

#define ORACLE_COMPARE(left, right) (((left) > (right)) - ((left) < (right)))

#endif
