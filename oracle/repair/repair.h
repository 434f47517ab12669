/*
 * The fewest moves for tasks of one length. A quick plan gives the upper bound (plan.h). A linear
 * program over runs of moving tasks (master.h) suggests better plans, and prices from which the
 * lower bound is worked out in whole numbers (pricing.h). Branching closes what gap is left.
 */
#ifndef ORACLE_REPAIR_REPAIR_H
#define ORACLE_REPAIR_REPAIR_H

#include "oracle/moves.h"
#include "solve/deadline.h"

typedef struct oracle_repair_answer {
    bool applies; /* one length, which with the buffer is a time; no valid places overlap */
    oracle_truth found;
    oracle_moves moves;
} oracle_repair_answer;

/* Answers oracle_fewest_moves_under. */
oracle_repair_answer oracle_repair(const oracle_instance *instance, const oracle_move_rules *rules,
                                   const oracle_place *places, size_t inserted,
                                   oracle_deadline deadline, oracle_place *witness);

#endif
