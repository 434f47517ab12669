/*
 * Churn workloads: a horizon is filled as far as a given slack allows, then each step deletes a
 * random task and inserts a random window. Every insertion leaves at least that slack.
 */
#ifndef FUZZ_GENERATE_CHURN_H
#define FUZZ_GENERATE_CHURN_H

#include "fuzz/generate/dice.h"
#include "oracle/promise.h"
#include "oracle/trace.h"

enum { CHURN_LENGTH = 12 }; /* of a task, in ticks */

typedef enum churn_draw {
    /* Uniformly among all windows that keep the slack. One length, one processor; O(n) a step. */
    CHURN_UNIFORM,
    /* Round a free slot of a hidden schedule that has the slack, and is 99% full. O(1) a step. */
    CHURN_PLANTED
} churn_draw;

typedef struct churn_recipe {
    churn_draw draw;
    uint32_t processors;
    uint32_t least_window, most_window; /* in task lengths */
    oracle_ratio slack;
    uint64_t horizon; /* in task lengths */
    uint64_t steps;
} churn_recipe;

/* Null for a recipe that the functions below take, or else a static phrase saying what is wrong. */
const char *churn_objection(const churn_recipe *recipe);

/* The horizon at which a planted recipe holds about this many tasks. */
uint64_t churn_horizon_for(const churn_recipe *recipe, uint64_t tasks);

/* A BEGIN, the insertions that fill the horizon, then a DELETE and an INSERT for each step. */
typedef struct churn churn;

/* Borrows the dice. Ids count the insertions, from 0. */
churn *churn_new(dice *source, const churn_recipe *recipe);
void churn_free(churn *self);
bool churn_next(churn *self, oracle_statement *statement);

/* The same as one trace, which the caller clears. Its last 2 * steps statements are the churn. */
void churn_trace(dice *source, const churn_recipe *recipe, oracle_trace *trace);

#endif
