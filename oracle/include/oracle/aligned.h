/* Aligned windows: [a, a + 1] * 2^k task lengths from time 0, for k >= 0. */
#ifndef ORACLE_ALIGNED_H
#define ORACLE_ALIGNED_H

#include "oracle/instance.h"

/* Cuts the window down to its leftmost largest aligned part. False, and no change, if none. */
bool oracle_align(oracle_task *task);

bool oracle_is_aligned(const oracle_task *task);

/*
 * Decides by counting whether a changing set of aligned tasks of one length has gamma >= 2^power.
 * Counting is exact for powers of two only: any other gamma needs oracle_fits.
 */
typedef struct oracle_counter oracle_counter;

oracle_counter *oracle_counter_new(uint32_t processors, uint32_t power);
void oracle_counter_free(oracle_counter *counter);
void oracle_counter_add(oracle_counter *counter, const oracle_task *task);
void oracle_counter_remove(oracle_counter *counter, const oracle_task *task);
bool oracle_counter_fits(const oracle_counter *counter);

#endif
