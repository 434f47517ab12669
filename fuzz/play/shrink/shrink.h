/* Makes a failing trace small: fewer operations, smaller numbers, plain names. */
#ifndef FUZZ_PLAY_SHRINK_SHRINK_H
#define FUZZ_PLAY_SHRINK_SHRINK_H

#include "fuzz/play/player.h"

typedef enum shrink_answer {
    SHRINK_PASSES,
    SHRINK_FAILS, /* in the same way as the original */
    SHRINK_STOP   /* keep the smallest so far, and ask no more */
} shrink_answer;

typedef shrink_answer (*shrink_test)(const oracle_trace *candidate, void *context);

/*
 * Replaces `trace`, which must fail, by the smallest failing one found. Every change is one that
 * `test` has approved. Unless it was stopped, no single operation can be left out of the result.
 */
void shrink_trace(oracle_trace *trace, shrink_test test, void *context);

/*
 * The same, where failing means that admissible statements break the property that `trace` breaks.
 * Returns the outcome of the result. A trace that breaks nothing is left alone.
 */
play_outcome shrink_failure(subject *tested, oracle_trace *trace);

#endif
