/*
 * What the paper's reduction to one processor guarantees. With k = floor((p + 1) / 2), it cuts the
 * task to 1/k of its length and keeps the range of its start times.
 */
#ifndef ORACLE_REFEREE_REDUCTION_H
#define ORACLE_REFEREE_REDUCTION_H

#include "oracle/promise.h"

bool oracle_is_reduced(const oracle_promise *promise, uint32_t processors);

/* The task as the one processor sees it, in ticks k times finer. False if it cannot be put so. */
bool oracle_reduce_task(oracle_task *task, uint32_t processors);

/* The gamma that the one processor is sure to have: (slack * k + 1) / p. */
void oracle_reduce_gamma(mpq_ptr gamma, uint32_t processors);

#endif
