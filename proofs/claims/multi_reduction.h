/*
 * The parameters of the claim about the reduction to one processor. A test changes them to see that
 * its check can fail.
 */
#ifndef PROOFS_CLAIMS_MULTI_REDUCTION_H
#define PROOFS_CLAIMS_MULTI_REDUCTION_H

#include <stdbool.h>
#include <stdint.h>

/* All zero is the claim as printed. */
typedef struct reduction_variant {
    uint32_t extra_lanes;     /* added to k in the formula and the limit */
    bool rule_without_factor; /* gamma + 1 in place of 2 gamma + 1 */
    bool full_promise;        /* holds a reduced allocator to its promise for one processor */
} reduction_variant;

#endif
