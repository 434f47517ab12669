/*
 * FA transcribed line by line onto plain arrays, with no care for time. The library must give the
 * very same slots, which shows that its trees and shortcuts leave the algorithm as printed.
 */
#ifndef TESTS_ALLOC_FA_MODEL_H
#define TESTS_ALLOC_FA_MODEL_H

#include "oracle/trace.h"

enum { FA_MODEL_MOST = 320 };

/* Tasks by rank, from 0. */
typedef struct fa_model {
    int count, inserted;
    oracle_time length, span;
    oracle_id ids[FA_MODEL_MOST];
    oracle_time starts[FA_MODEL_MOST], slots[FA_MODEL_MOST];
} fa_model;

/* From LOADs and one INSERT. */
fa_model fa_model_of(const oracle_trace *state);

/* Returns the m that succeeded, or 0 for an infeasible insertion. */
int fa_model_insert(fa_model *model);

/* floor(log(halves / 2) / log(1 + 1/block)) + 1, exactly. */
int fa_model_jumps(unsigned long halves, unsigned long block);

#endif
