/* Checks claims on all cores, and compares each verdict with the one on record. */
#ifndef PROOFS_PROVE_H
#define PROOFS_PROVE_H

#include "proofs/claim.h"
#include "proofs/parallel/watch.h"

/* One verdict to give: a claim, or one reading of it. */
typedef struct prove_line {
    const claim *claim;
    const char *reading; /* null if the claim has none */
    claim_verdict recorded;
    const char *theorem;    /* null if there is none */
    claim_finding *finding; /* owned; null until run, and when all its work is another shard's */
} prove_line;

/* An empty array of prove_line, which frees the findings with itself. */
GArray *prove_lines_new(void);

/* Adds a line for the claim, or for each of its readings. */
void prove_lines_add(GArray *lines, const claim *added);

/*
 * Checks every line as `run` says, on `threads` threads. The findings do not depend on how many.
 * `progress` may be null, and is called on this thread a few times a second.
 */
void prove_run(GArray *lines, const claim_run *run, uint32_t threads, watch_progress *progress);

/* In rising order of concern. */
typedef enum prove_standing { PROVE_AS_RECORDED, PROVE_UNDECIDED, PROVE_CHANGED } prove_standing;

/* A `partial` finding is one shard's: it may fall short of the record, as another can make it up.
 */
prove_standing prove_standing_of(const prove_line *line, bool partial);

#endif
