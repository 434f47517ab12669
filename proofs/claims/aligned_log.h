/* The parameters of the claim aligned-log. A test changes them to see that its check can fail. */
#ifndef PROOFS_CLAIMS_ALIGNED_LOG_H
#define PROOFS_CLAIMS_ALIGNED_LOG_H

#include <stdint.h>

typedef struct aligned_log_statement {
    const char *allocator; /* it is held to the promise of `aligned` */
    uint64_t extra_moves;  /* allowed beyond log2(n) */
} aligned_log_statement;

#endif
