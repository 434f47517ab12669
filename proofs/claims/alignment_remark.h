/* Examples in which aligning costs more than a factor of 4, at a gamma that is no power of two. */
#ifndef PROOFS_CLAIMS_ALIGNMENT_REMARK_H
#define PROOFS_CLAIMS_ALIGNMENT_REMARK_H

#include "oracle/instance.h"

/* Copies of one wide window, and one narrow window. Tasks have length 1. */
typedef struct remark_example {
    size_t copies;
    oracle_task wide, narrow;
} remark_example;

/* What the paper asserts. A test's variant is another of these. */
typedef struct remark_statement {
    remark_example printed;
    uint32_t gammas[2]; /* the remark's, which `printed` is meant to show, and the Summary's */
} remark_statement;

extern const remark_statement remark_as_printed;

/* Finds an example that is 4 gamma-underallocated, and once aligned is not gamma-underallocated. */
bool remark_search(uint32_t gamma, remark_example *found);

#endif
