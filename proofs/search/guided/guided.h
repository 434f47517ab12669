/*
 * The guided search: one attack on a horizon that is too large to exhaust, within limits, with its
 * find shortened and confirmed. Finding nothing proves nothing.
 *
 * One search runs on one thread. Searches with different seeds are independent shards: their steps
 * and times add up, and their maxima merge.
 */
#ifndef PROOFS_SEARCH_GUIDED_GUIDED_H
#define PROOFS_SEARCH_GUIDED_GUIDED_H

#include "fuzz/attack/attack.h"
#include "fuzz/play/choice.h"
#include "proofs/parallel/watch.h"

typedef struct guided_options {
    subject_choice choice;
    uint32_t horizon;    /* in task lengths */
    uint32_t processors; /* 0 for 1 */
    uint64_t seed;
    uint64_t steps;       /* a limit that is the same on every machine; 0 for none */
    uint64_t patience;    /* for shortening, in operations with no gain; 0 for the default */
    bool unshrunk;        /* keep the counterexample as found */
    bool through_library; /* even for a reading of VA, which has a faster model */

    /* Searches that run side by side share these two. Either may be null. */
    watch *limits;      /* shows progress, and stops the search */
    atomic_bool *found; /* set by the first to find a failure; the others stop, unless `steps` */
} guided_options;

typedef enum guided_outcome {
    GUIDED_NOTHING,    /* a limit came first: undecided */
    GUIDED_BROKEN,     /* the referee saw a fresh subject break its promise on the trace */
    GUIDED_UNCONFIRMED /* the search saw a failure that did not repeat: undecided */
} guided_outcome;

typedef struct guided_result {
    guided_outcome outcome;
    attack_report report;      /* up to the moment of a find */
    uint64_t cpu_milliseconds; /* of this thread, shortening included */
    oracle_trace trace;        /* the caller clears it, whatever the outcome */
    play_outcome played;       /* of that trace, if a promise is broken */
} guided_result;

/* Null if the search can run. Otherwise a static sentence that says what would be right. */
const char *guided_objection(const guided_options *options);

/* For options that draw no objection. */
guided_result guided_search(const guided_options *options);

#endif
