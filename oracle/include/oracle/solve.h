/* Feasibility, exact gamma and the insertion range, each by independent methods. */
#ifndef ORACLE_SOLVE_H
#define ORACLE_SOLVE_H

#include "oracle/instance.h"

#include <gmp.h>

#define ORACLE_DEFAULT_MILLISECONDS 60000
#define ORACLE_TASKS_MAX INT32_MAX /* larger instances are undecided */

typedef enum oracle_method {
    ORACLE_METHOD_AUTO,
    ORACLE_METHOD_FAST,
    ORACLE_METHOD_LP,
    ORACLE_METHOD_EXHAUSTIVE
} oracle_method;

/* All zero is the default, and so is a null pointer wherever options are asked for. */
typedef struct oracle_options {
    oracle_method method;
    uint64_t milliseconds; /* for searches that can take exponential time; 0 for the default */
} oracle_options;

/* Is there a schedule once every length is multiplied by `gamma` (positive)? */
oracle_truth oracle_fits(const oracle_instance *instance, mpq_srcptr gamma,
                         const oracle_options *options);

/* Sets `gamma` for an instance with at least one task. False when undecided. */
bool oracle_gamma(const oracle_instance *instance, const oracle_options *options, mpq_ptr gamma);

/*
 * The insertion range of task `inserted`, for equal lengths and windows that do not nest, where the
 * other tasks alone are feasible. Equal windows rank by index. A slot lies within [start, end]
 * exactly when some ordered solution gives it to that task. ORACLE_NO when there is no such slot.
 */
oracle_truth oracle_insertion_range(const oracle_instance *instance, size_t inserted,
                                    const oracle_options *options, oracle_time *start,
                                    oracle_time *end);

#endif
