/* The insertion range by enumeration. */
#ifndef ORACLE_EXHAUSTIVE_RANGE_H
#define ORACLE_EXHAUSTIVE_RANGE_H

#include "solve/method.h"

enum { ORACLE_EXHAUSTIVE_TASKS = 32 };

oracle_truth oracle_exhaustive_range(const oracle_instance *instance, size_t inserted,
                                     oracle_deadline deadline, oracle_time *start,
                                     oracle_time *end);

#endif
