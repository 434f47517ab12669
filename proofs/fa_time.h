/*
 * FA's running time, counted in tree nodes visited. An O() has no constant to hold a count to, so
 * the constant is taken from small schedules, and large ones may need at most twice that.
 */
#ifndef PROOFS_FA_TIME_H
#define PROOFS_FA_TIME_H

#include "fuzz/properties/lemmas/lemmas.h"
#include "proofs/claim.h"

/* Adds a note with the figures. No count can refute an O(), so a failure leaves it undecided. */
void fa_time_check(const lemma_code *code, const claim_run *run, claim_finding *finding);

#endif
