/*
 * Puts a lemma's check to every state on some small grids, then to sampled large ones.
 * The variant of a claim that sweeps is a lemma_code.
 */
#ifndef PROOFS_SWEEP_SWEEP_H
#define PROOFS_SWEEP_SWEEP_H

#include "fuzz/properties/lemmas/lemmas.h"
#include "proofs/claim.h"
#include "proofs/sweep/grid.h"

enum { SWEEP_GRIDS = 4 };

typedef struct sweep_scope {
    grid grids[SWEEP_GRIDS]; /* those not needed are all zero */
    uint64_t samples;
    size_t most_tasks; /* in a sample */
} sweep_scope;

typedef struct sweep {
    lemma_check *check;
    grid_kind kind;
    void (*draw)(dice *source, size_t most_tasks, lemma_state *state);
    /* Sees each state that passed, to add to the finding. May be null. */
    void (*observe)(const lemma_state *state, const lemma_outcome *outcome, claim_finding *finding);
    sweep_scope scopes[CLAIM_THOROUGH + 1];
} sweep;

/* Gives the verdict, the scope, and the tally "cases": how often the hypotheses were met. */
void sweep_run(const sweep *plan, const claim_run *run, claim_finding *finding);

/* The same for a lemma that bounds moves, with a note of how near they came to the bound. */
void sweep_run_bounded(const sweep *plan, const claim_run *run, claim_finding *finding);

/* Turns a breach or a doubt into a verdict. `state` may be null. True if there was neither. */
bool sweep_accept(const lemma_outcome *outcome, const lemma_state *state, claim_finding *finding);

#endif
