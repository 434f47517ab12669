/* Makes a failing trace small: fewer operations, smaller numbers, plain names. */
#ifndef FUZZ_PLAY_SHRINK_SHRINK_H
#define FUZZ_PLAY_SHRINK_SHRINK_H

#include "fuzz/play/choice.h"
#include "fuzz/play/player.h"

/* Beyond this many statements a test is dear, and passes that cost one for each are sampled. */
enum { SHRINK_THOROUGH_STATEMENTS = 300 };

typedef enum shrink_answer {
    SHRINK_PASSES,
    SHRINK_FAILS, /* in the same way as the original */
    SHRINK_STOP   /* keep the smallest so far, and ask no more */
} shrink_answer;

typedef shrink_answer (*shrink_test)(const oracle_trace *candidate, void *context);

/*
 * Replaces `trace`, which must fail, by the smallest failing one found. Every change is one that
 * `test` has approved. Unless it was stopped, no single operation can be left out of a result of up
 * to SHRINK_THOROUGH_STATEMENTS. In a longer one, a sample of them cannot.
 */
void shrink_trace(oracle_trace *trace, shrink_test test, void *context);

/* A failure of one subject. Failing means that admissible statements break a promise. */
typedef struct shrink_goal {
    subject *reused;              /* plays every candidate. If it is null, */
    const subject_choice *choice; /* this makes a fresh subject for each */
    oracle_property property;     /* the one broken; shrinking may find a shorter way to another */
    uint32_t processors;          /* that every candidate keeps; 0 for any */
    bool (*must_stop)(const oracle_trace *candidate, void *context); /* may be null */
    void *context;
    bool plain; /* set if the result follows a plain pattern, and so is likely at its threshold */
} shrink_goal;

/* Shrinks `trace` toward that goal. False, with the trace as it was, unless it fails so. */
bool shrink_toward(shrink_goal *goal, oracle_trace *trace);

enum { SHRINK_SECONDS = 60 };

/* The same for whatever `trace` breaks, within that time. Returns the outcome of the result. */
play_outcome shrink_failure(subject *tested, oracle_trace *trace);

#endif
