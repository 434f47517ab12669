/*
 * Feasibility and the fewest moves under the rules of a live schedule. Slots start at whole ticks.
 *
 * Gamma has no meaning here: a task that is running cannot be stretched, and on a grid feasibility
 * moves in jumps. So the answers are a schedule, or a set of tasks that has none.
 */
#ifndef ORACLE_LIVE_H
#define ORACLE_LIVE_H

#include "oracle/moves.h"
#include "oracle/rules.h"

typedef struct oracle_live_task {
    oracle_task task;
    oracle_place place; /* where it is, if it is anywhere */
    bool fixed;         /* it stays there, even if that is before now */
} oracle_live_task;

/* Borrows all. Every task that is not fixed must start at `rules->now` or later. */
typedef struct oracle_live_instance {
    const oracle_live_task *tasks;
    size_t count;
    uint32_t processors;
    const oracle_rules *rules;
} oracle_live_instance;

/*
 * Is there a schedule? YES comes with one that has passed oracle_live_check, in `witness` unless
 * that is null. Only unequal lengths, and a fixed task after a free one on several processors, need
 * a search. ORACLE_METHOD_EXHAUSTIVE tries every tick instead, and the other methods are one.
 */
oracle_truth oracle_live_fits(const oracle_live_instance *instance, const oracle_options *options,
                              oracle_place *witness);

/* Are these places, one for each task, a schedule? If not, `*task` is one that is at fault. */
bool oracle_live_check(const oracle_live_instance *instance, const oracle_place *places,
                       size_t *task);

/*
 * For an instance with no schedule, marks in `tight` a set of tasks that alone has none. Returns
 * whether each of them was shown to be needed. `effort` is null, or the number of tasks that may be
 * looked at by the solver in all, which this lowers.
 */
bool oracle_live_tight(const oracle_live_instance *instance, const oracle_options *options,
                       uint64_t *effort, bool *tight);

/*
 * As oracle_fewest_moves_under. The place of task `inserted`, which may be ORACLE_NO_TASK, is
 * ignored. ORACLE_METHOD_EXHAUSTIVE tries every tick, and alone takes unequal lengths under rules.
 */
oracle_truth oracle_live_fewest_moves(const oracle_live_instance *instance, size_t inserted,
                                      const oracle_options *options, oracle_moves *moves,
                                      oracle_place *witness);

#endif
