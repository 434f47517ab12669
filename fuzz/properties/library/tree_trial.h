/* Tests the tree against a plain array, through random changes, copies and failed allocations. */
#ifndef FUZZ_PROPERTIES_LIBRARY_TREE_TRIAL_H
#define FUZZ_PROPERTIES_LIBRARY_TREE_TRIAL_H

#include "fuzz/generate/dice.h"

typedef struct tree_trial_outcome {
    const char *fault; /* a static phrase, or null */
    uint32_t greatest_height;
    size_t failed_changes; /* for want of memory */
} tree_trial_outcome;

/* Stops early once the dice are spent. */
tree_trial_outcome tree_trial(dice *source, size_t rounds);

#endif
