/* A linear program over an instance's tasks, with its optimum rebuilt and verified in rationals. */
#ifndef ORACLE_LP_MODEL_H
#define ORACLE_LP_MODEL_H

#include "lp/simplex.h"
#include "oracle/answer.h"

/* A task at its earliest. Times are multiplied by the denominator of the model's gamma. */
typedef struct oracle_timing {
    oracle_booking booking;
    mpz_t slot, finish;
} oracle_timing;

typedef struct oracle_model {
    oracle_program program; /* its tasks are sorted by start, then end, then index */
    oracle_task *tasks;
    uint32_t *indices; /* in the instance */
    size_t processors; /* no more than the tasks */
    bool ordered;      /* equal lengths and no nesting: the links settle everything */

    mpq_t gamma;
    oracle_timing *timings; /* when gamma is positive */
    size_t first, last;     /* the ends of the chain that holds the optimum down */
} oracle_model;

void oracle_model_init(oracle_model *model, const oracle_instance *instance);
void oracle_model_clear(oracle_model *model);

/*
 * Solves for the program's objective. True only when a chain bounds the optimum and the timings
 * reach that bound, or when the chain shows that gamma is not positive.
 */
bool oracle_model_solve(oracle_model *model, oracle_deadline deadline);

/* Runs time backward, which reverses the tasks' ranks. Only for an ordered model. */
void oracle_model_mirror(oracle_model *model);

oracle_truth oracle_lp_range(const oracle_instance *instance, size_t inserted,
                             oracle_deadline deadline, oracle_time *start, oracle_time *end);

#endif
