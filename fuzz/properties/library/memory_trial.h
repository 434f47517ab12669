/*
 * Plays a trace while each allocation fails in turn and snapshots come and go. Every failure must
 * be reported and change nothing, and the schedule must go on just as one that never lacked memory.
 */
#ifndef FUZZ_PROPERTIES_LIBRARY_MEMORY_TRIAL_H
#define FUZZ_PROPERTIES_LIBRARY_MEMORY_TRIAL_H

#include "fuzz/generate/dice.h"
#include "oracle/trace.h"
#include "reslot.h"

typedef struct memory_trial_outcome {
    const char *fault;  /* a static phrase, or null */
    size_t statement;   /* the index of the last one played */
    size_t failures;    /* that were planted */
    size_t longest_run; /* of them in one call */
} memory_trial_outcome;

/* The trace has one episode. The dice decide on the snapshots. */
memory_trial_outcome memory_trial(const reslot_allocator *allocator, const oracle_trace *trace,
                                  dice *source);

#endif
