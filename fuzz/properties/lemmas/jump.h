/* Describes one call of Jump, for the files that check the properties of its lemma. */
#ifndef FUZZ_PROPERTIES_LEMMAS_JUMP_H
#define FUZZ_PROPERTIES_LEMMAS_JUMP_H

#include "fuzz/properties/lemmas/fa_trial.h"

typedef struct jump_call {
    size_t block;
    reslot_interval from; /* the paper's U */
    reslot_direction direction;
    size_t jumps;
    int property;   /* whose hypotheses the call meets: 1, 2 or 3; otherwise 0 */
    uint64_t bound; /* on moves, under that property */
} jump_call;

/* Makes the call, and checks the property named and property 4. */
void lemma_try_jump(fa_trial *trial, const lemma_code *code, const jump_call *call);

/* Property 3, on this state and on those that pushing leads to from it. */
void lemma_check_one_way_jumps(fa_trial *trial, const lemma_code *code, mpq_srcptr slack);

#endif
