/*
 * The parameters of the Non-Genericity claim. A test changes them to see that its check can fail.
 */
#ifndef PROOFS_CLAIMS_NON_GENERICITY_H
#define PROOFS_CLAIMS_NON_GENERICITY_H

#include "proofs/family.h"

typedef struct genericity_variant {
    family_boast boast; /* first, where the family's checks look for it */
    /* The ranges of the definition. As printed, level 1 starts at task 2 and X ends at X_m. */
    uint64_t first_task;
    uint64_t windows_past_last_level;
} genericity_variant;

#endif
