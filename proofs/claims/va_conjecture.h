/*
 * Sets how far the check of va-conjecture searches. A test may pass settings too weak to find a
 * counterexample.
 */
#ifndef PROOFS_CLAIMS_VA_CONJECTURE_H
#define PROOFS_CLAIMS_VA_CONJECTURE_H

#include <stdint.h>

typedef struct va_conjecture_search {
    uint32_t horizon;
    uint64_t steps;
} va_conjecture_search;

#endif
