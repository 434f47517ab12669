/* Reading and releasing an answer. */
#include "solve/wide.h"

#include <glib.h>

void oracle_answer_clear(oracle_answer *answer)
{
    mpq_clears(answer->gamma, answer->at_most, NULL);
    g_free(answer->schedule);
    g_free(answer->tight);
    g_free(answer->steps);
}

void oracle_slot(const oracle_answer *answer, size_t position, mpq_ptr slot)
{
    const oracle_booking *booking = &answer->schedule[position];
    oracle_wide_to_mpz(mpq_numref(slot), booking->work);
    mpz_mul(mpq_numref(slot), mpq_numref(slot), mpq_numref(answer->gamma));
    mpz_mul_si(mpq_denref(slot), mpq_denref(answer->gamma), booking->anchor);
    mpz_add(mpq_numref(slot), mpq_numref(slot), mpq_denref(slot));
    mpz_set(mpq_denref(slot), mpq_denref(answer->gamma));
    mpq_canonicalize(slot);
}
