/* An insert state loaded into the library, on which FA's subroutines can be tried one at a time. */
#ifndef FUZZ_PROPERTIES_LEMMAS_FA_TRIAL_H
#define FUZZ_PROPERTIES_LEMMAS_FA_TRIAL_H

#include "fuzz/properties/lemmas/lemmas.h"

typedef struct fa_trial {
    const lemma_state *state;
    lemma_outcome *outcome;
    reslot *schedule;
    reslot_insert_state insertion; /* hand it to a subroutine, then call fa_trial_settle */
    reslot_plan plan;
    oracle_place *solution; /* after a Success */
    uint64_t moves;         /* likewise */
    char call[120];
} fa_trial;

/* Borrows `state` and `outcome`. The trial must stay where it is until cleared. */
void fa_trial_init(fa_trial *trial, const lemma_state *state, lemma_outcome *outcome);
void fa_trial_clear(fa_trial *trial);

/* Words a call for the messages. The text lasts until the next one. */
const char *fa_trial_name(fa_trial *trial, const char *format, ...) G_GNUC_PRINTF(2, 3);

/*
 * Follows a call that returned `success`, and restores the insert state. Whatever its hypotheses,
 * a Success must leave a solution. True if there was one and it did.
 */
bool fa_trial_settle(fa_trial *trial, bool success, const char *call);

/* The same for a call that meets a lemma's hypotheses: it must succeed, in at most `bound` moves.
 */
bool fa_trial_demand(fa_trial *trial, bool success, uint64_t bound, const char *call);

/* Judges `trial->plan` as a solution, and sets `solution` and `moves`. */
bool fa_trial_judge_plan(fa_trial *trial, const char *call);

#endif
