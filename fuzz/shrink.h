/* Makes a failing trace small: fewer operations, smaller numbers, plain names. */
#ifndef FUZZ_SHRINK_H
#define FUZZ_SHRINK_H

#include "fuzz/play.h"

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
 * The same, where failing means that `tested` fairly breaks the property that it breaks on `trace`.
 * Returns the outcome of the result. A trace that breaks nothing is left alone.
 */
play_outcome shrink_failure(subject *tested, oracle_trace *trace);

#endif
