/*
 * What each method offers. An instance here has at least one task, and each window has some width.
 * The methods share these declarations and no solving code.
 */
#ifndef ORACLE_SOLVE_METHOD_H
#define ORACLE_SOLVE_METHOD_H

#include "oracle/answer.h"
#include "solve/deadline.h"

typedef enum oracle_goal {
    ORACLE_REACH, /* is the instance's gamma at least the one given? */
    ORACLE_PASS   /* is it larger? */
} oracle_goal;

typedef struct oracle_solver {
    oracle_truth (*fits)(const oracle_instance *instance, mpq_srcptr gamma, oracle_goal goal,
                         oracle_deadline deadline);

    /*
     * Raises answer->gamma from 0, and returns whether it is the optimum. If the answer has room
     * for a schedule, fills in one that reaches gamma, unless that stays 0. It may then also name
     * tasks that alone have this gamma, in any order.
     */
    bool (*maximize)(const oracle_instance *instance, oracle_deadline deadline,
                     oracle_answer *answer);

    oracle_truth (*range)(const oracle_instance *instance, size_t inserted,
                          oracle_deadline deadline, oracle_time *start, oracle_time *end);
} oracle_solver;

extern const oracle_solver oracle_equal_solver;   /* the fast method, for equal lengths */
extern const oracle_solver oracle_unequal_solver; /* the fast method, for the rest */
extern const oracle_solver oracle_lp_solver;
extern const oracle_solver oracle_exhaustive_solver;

const oracle_solver *oracle_solver_for(const oracle_instance *instance,
                                       const oracle_options *options);

/* Answers `fits` with `maximize`, for a gamma with more digits than a method's arithmetic. */
oracle_truth oracle_fits_by_maximum(const oracle_solver *solver, const oracle_instance *instance,
                                    mpq_srcptr gamma, oracle_goal goal, oracle_deadline deadline);

bool oracle_lengths_equal(const oracle_instance *instance);

/* The first task whose window has no width, or the count of tasks. */
size_t oracle_find_point(const oracle_instance *instance);

/* For equal lengths: finds a schedule at gamma 1, if there is one. Takes any instance. */
bool oracle_equal_place(const oracle_instance *instance, oracle_place *places);

/* For equal lengths: sets the steps which show that `tasks` cannot pass the answer's gamma. */
void oracle_equal_argue(const oracle_instance *tasks, oracle_answer *answer);

#endif
