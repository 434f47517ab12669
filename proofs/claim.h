/*
 * A claim is a statement from the paper, the verdict on record, and a check that computes the
 * verdict afresh. Each has a file in proofs/claims/ and a row in proofs/claim_table.c.
 *
 * Checks run side by side on threads, so they keep no global state and print nothing. They do a
 * fixed amount of work and read no clock, so that a verdict and its scope repeat.
 */
#ifndef PROOFS_CLAIM_H
#define PROOFS_CLAIM_H

#include "fuzz/generate/dice.h"
#include "proofs/finding.h"
#include "proofs/parallel/shard.h"

#include <stdatomic.h>

#define CLAIM_THEOREMS "proofs/theorems/Theorems.v"

typedef enum claim_effort {
    CLAIM_TINY, /* for tests and --quick: well under a second with the sanitizers on */
    CLAIM_STANDARD,
    CLAIM_THOROUGH
} claim_effort;

/* "quick", "standard" or "thorough". */
const char *claim_effort_name(claim_effort effort);

/* What a check is asked to do. All zero is a tiny, whole run of the claim as printed. */
typedef struct claim_run {
    claim_effort effort;
    work_shard shard;
    uint64_t seed;
    const char *reading; /* the name of one of the claim's readings, if it has any */
    const char *corpus;  /* the corpus folder, to read only; it may be null or absent */
    /* Tests only: a broken claim or algorithm, of a type that the claim's header declares. */
    const void *variant;
    atomic_uint *thousandths; /* written by claim_progress; may be null */
} claim_run;

/* A way to read an ambiguous claim. Each is checked apart and has a verdict of its own. */
typedef struct claim_reading {
    const char *name;
    claim_verdict recorded;
    const char *theorem; /* as for a claim */
} claim_reading;

typedef struct claim {
    const char *name;
    const char *source;            /* its heading in the paper */
    const char *statement;         /* in our own words */
    claim_verdict recorded;        /* unused when there are readings */
    const claim_reading *readings; /* null, or a list that ends with a null name */
    /* Null, or the theorem in CLAIM_THEOREMS that proves the whole statement, or refutes it. */
    const char *theorem;
    /*
     * True if the check numbers its units of work and does only those that claim_owns. It is then
     * called once for each of several shards, even in a plain run, and the findings are merged.
     */
    bool splits;
    /* `finding` starts empty. The check must give it a verdict and a scope. */
    void (*check)(const claim_run *run, claim_finding *finding);
} claim;

/* The table, in the paper's order. Null past the last row, or for an unknown name. */
const claim *claim_at(size_t index);
const claim *claim_named(const char *name);

/* Picks the size of a scope by the run's effort. */
uint64_t claim_scaled(const claim_run *run, uint64_t tiny, uint64_t standard, uint64_t thorough);

/* Is this unit of work in the run's shard? */
bool claim_owns(const claim_run *run, uint64_t unit);

/* Dice that depend on the seed and the unit alone, so that sharding changes no sample. */
dice claim_dice(const claim_run *run, uint64_t unit);

void claim_progress(const claim_run *run, uint64_t done, uint64_t total);

/* Calls the check once, on this thread. The caller frees the finding. */
claim_finding *claim_check(const claim *checked, const claim_run *run);

#endif
