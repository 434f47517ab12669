/* Conversions between 128-bit integers and GMP's. */
#ifndef ORACLE_SOLVE_WIDE_H
#define ORACLE_SOLVE_WIDE_H

#include "oracle/answer.h"

_Static_assert(sizeof(long) == sizeof(oracle_time), "GMP takes times as long integers");

static inline void oracle_wide_to_mpz(mpz_ptr result, oracle_wide value)
{
    if (value == (long)value) {
        mpz_set_si(result, (long)value);
        return;
    }
    mpz_set_si(result, (long)(value >> 64));
    mpz_mul_2exp(result, result, 64);
    mpz_add_ui(result, result, (unsigned long)value);
}

static inline void oracle_wide_ratio(mpq_ptr result, oracle_wide numerator, oracle_wide denominator)
{
    oracle_wide_to_mpz(mpq_numref(result), numerator);
    oracle_wide_to_mpz(mpq_denref(result), denominator);
    mpq_canonicalize(result);
}

#endif
