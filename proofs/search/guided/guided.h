/*
 * The guided search: looks for a broken promise where the horizon is too large to exhaust.
 * Finding nothing proves nothing.
 *
 * One search runs on one thread. Searches with different seeds are independent shards: their steps
 * and times add up, and their maxima merge.
 */
#ifndef PROOFS_SEARCH_GUIDED_GUIDED_H
#define PROOFS_SEARCH_GUIDED_GUIDED_H

#include "fuzz/play/player.h"
#include "proofs/parallel/watch.h"

#define GUIDED_LEVELS 15 /* blocks of 1, 2, 4 ... GUIDED_HORIZON_MAX cells */
#define GUIDED_HORIZON_MAX (UINT32_C(1) << (GUIDED_LEVELS - 1))

typedef struct guided_report {
    uint64_t steps;  /* operations tried before a counterexample was in hand */
    uint64_t rounds; /* fresh starts */
    uint64_t cpu_milliseconds;
    uint64_t most_moves;             /* in one insertion */
    uint32_t fullest[GUIDED_LEVELS]; /* the most tasks seen in a block of 2^level cells, or 0 */
    size_t operations;               /* in the counterexample, which may be shrinking; or 0 */
} guided_report;

typedef struct guided_options {
    const reslot_allocator *allocator;
    uint32_t horizon; /* in task lengths */
    uint64_t seed;
    uint64_t milliseconds; /* of this thread's CPU time, shrinking included; 0 for no limit */
    uint64_t steps;        /* a limit that is the same on every machine; 0 for none */
    uint64_t patience;     /* for shortening, in operations with no gain; 0 for the default */
    bool unshrunk;         /* keep the counterexample as found */
    bool through_library;  /* even for a reading of VA, which has a faster model */

    /* Searches that run side by side share these two. Either may be null. */
    watch *limits;      /* shows progress, and stops the search */
    atomic_bool *found; /* set by the first to find a failure; the others stop, unless `steps` */
} guided_options;

typedef enum guided_outcome {
    GUIDED_NOTHING,    /* a limit came first: undecided */
    GUIDED_BROKEN,     /* the referee saw the library break its promise on the trace */
    GUIDED_UNCONFIRMED /* the search saw a failure and the referee did not: undecided */
} guided_outcome;

typedef struct guided_result {
    guided_outcome outcome;
    guided_report report;
    oracle_trace trace;  /* the caller clears it, whatever the outcome */
    play_outcome played; /* of that trace, unless nothing was found */
} guided_result;

/* Null if the search can run. Otherwise a static sentence that says what would be right. */
const char *guided_objection(const guided_options *options);

/* For options that draw no objection. */
guided_result guided_search(const guided_options *options);

#endif
