/*
 * A logarithm is bracketed between two integers at a binary scale, and the scale is doubled until
 * the bracket settles the floor. That never happens when the value is exactly whole, so that case
 * is recognized by taking roots.
 */
#include "oracle/bound.h"

#include <stdbool.h>

/*
 * Adds weight * ln(above / below) * 2^bits, for a ratio in [1/2, 2], by the series of
 * 2 atanh((above - below) / (above + below)). Its terms shrink ninefold and each is off by less
 * than 3, so the error is below 3 * bits * |weight|.
 */
static void add_logarithm(mpz_ptr total, long weight, mpz_srcptr above, mpz_srcptr below,
                          mp_bitcnt_t bits)
{
    mpz_t power;
    mpz_t square;
    mpz_t term;
    mpz_t sum;
    mpz_inits(power, square, term, sum, NULL);
    mpz_sub(power, above, below);
    mpz_mul_2exp(power, power, bits);
    mpz_add(term, above, below);
    mpz_tdiv_q(power, power, term);
    mpz_mul(square, power, power);
    for (unsigned long odd = 1; mpz_sgn(power) != 0; odd += 2) {
        mpz_tdiv_q_ui(term, power, odd);
        mpz_add(sum, sum, term);
        mpz_mul(power, power, square);
        mpz_tdiv_q_2exp(power, power, 2 * bits);
    }
    mpz_mul_si(sum, sum, 2 * weight);
    mpz_add(total, total, sum);
    mpz_clears(power, square, term, sum, NULL);
}

typedef struct bracket {
    mpz_t low, high;
} bracket;

static void bracket_logarithm(bracket *result, mpq_srcptr value, mp_bitcnt_t bits)
{
    const long halvings =
        (long)mpz_sizeinbase(mpq_numref(value), 2) - (long)mpz_sizeinbase(mpq_denref(value), 2);
    const mp_bitcnt_t shift = (mp_bitcnt_t)(halvings < 0 ? -halvings : halvings);
    mpz_t above;
    mpz_t below;
    mpz_init_set_ui(above, 2);
    mpz_init_set_ui(below, 1);
    mpz_set_ui(result->low, 0);
    add_logarithm(result->low, halvings, above, below, bits);
    mpz_mul_2exp(above, mpq_numref(value), halvings < 0 ? shift : 0);
    mpz_mul_2exp(below, mpq_denref(value), halvings < 0 ? 0 : shift);
    add_logarithm(result->low, 1, above, below, bits);

    const unsigned long error = 3 * bits * (shift + 1);
    mpz_add_ui(result->high, result->low, error);
    mpz_sub_ui(result->low, result->low, error);
    mpz_clears(above, below, NULL);
}

/* floor(factor * above / below + addend), for a positive `below`. */
static void floor_of(mpz_ptr result, uint32_t factor, mpz_srcptr above, mpz_srcptr below,
                     mpq_srcptr addend)
{
    mpz_t divisor;
    mpz_init(divisor);
    mpz_mul_ui(result, above, factor);
    mpz_mul(result, result, mpq_denref(addend));
    mpz_addmul(result, below, mpq_numref(addend));
    mpz_mul(divisor, below, mpq_denref(addend));
    mpz_fdiv_q(result, result, divisor);
    mpz_clear(divisor);
}

/* Is factor * log_base(argument) + addend exactly `whole`? */
static bool is_exactly(mpz_srcptr whole, uint32_t factor, mpq_srcptr base, mpq_srcptr argument,
                       mpq_srcptr addend)
{
    mpq_t exponent;
    mpq_t power;
    mpq_inits(exponent, power, NULL);
    mpq_set_z(exponent, whole);
    mpq_sub(exponent, exponent, addend);
    mpz_mul_ui(mpq_denref(exponent), mpq_denref(exponent), factor);
    mpq_canonicalize(exponent);

    /* A rational root of the base has a numerator of 2 or more, which limits both exponents. */
    const size_t argument_bits =
        mpz_sizeinbase(mpq_numref(argument), 2) + mpz_sizeinbase(mpq_denref(argument), 2);
    const unsigned long degree = mpz_get_ui(mpq_denref(exponent));
    bool equal = mpz_cmp_ui(mpq_denref(exponent), mpz_sizeinbase(mpq_numref(base), 2)) <= 0 &&
                 mpz_cmpabs_ui(mpq_numref(exponent), argument_bits) <= 0 &&
                 mpz_root(mpq_numref(power), mpq_numref(base), degree) != 0 &&
                 mpz_root(mpq_denref(power), mpq_denref(base), degree) != 0;
    if (equal) {
        const unsigned long magnitude = mpz_get_ui(mpq_numref(exponent));
        mpz_pow_ui(mpq_numref(power), mpq_numref(power), magnitude);
        mpz_pow_ui(mpq_denref(power), mpq_denref(power), magnitude);
        if (mpq_sgn(exponent) < 0) {
            mpq_inv(power, power);
        }
        equal = mpq_equal(power, argument) != 0;
    }
    mpq_clears(exponent, power, NULL);
    return equal;
}

void oracle_floor_log(mpz_ptr result, uint32_t factor, mpq_srcptr base, mpq_srcptr argument,
                      mpq_srcptr addend)
{
    bracket above;
    bracket below;
    bracket floors;
    mpz_inits(above.low, above.high, below.low, below.high, floors.low, floors.high, NULL);
    bool settled = false;
    for (mp_bitcnt_t bits = 64; !settled; bits *= 2) {
        bracket_logarithm(&above, argument, bits);
        bracket_logarithm(&below, base, bits);
        if (mpz_sgn(below.low) > 0) {
            floor_of(floors.low, factor, above.low, mpz_sgn(above.low) < 0 ? below.low : below.high,
                     addend);
            floor_of(floors.high, factor, above.high,
                     mpz_sgn(above.high) < 0 ? below.high : below.low, addend);
            settled = mpz_cmp(floors.low, floors.high) == 0 ||
                      is_exactly(floors.high, factor, base, argument, addend);
        }
    }
    mpz_set(result, floors.high);
    mpz_clears(above.low, above.high, below.low, below.high, floors.low, floors.high, NULL);
}

/* max(2 log_(1 + slack/2)(14 / slack^2) + 34 / slack + 6, 14) */
uint64_t oracle_fa_bound(mpq_srcptr slack)
{
    if (mpq_sgn(slack) <= 0) {
        return ORACLE_UNBOUNDED;
    }
    mpq_t base;
    mpq_t argument;
    mpq_t addend;
    mpz_t bound;
    mpq_inits(base, argument, addend, NULL);
    mpz_init(bound);
    mpq_div_2exp(base, slack, 1);
    mpz_add(mpq_numref(base), mpq_numref(base), mpq_denref(base));
    mpq_set_ui(argument, 14, 1);
    mpq_div(argument, argument, slack);
    mpq_div(argument, argument, slack);
    mpq_set_ui(addend, 34, 1);
    mpq_div(addend, addend, slack);
    mpz_addmul_ui(mpq_numref(addend), mpq_denref(addend), 6);
    oracle_floor_log(bound, 2, base, argument, addend);

    uint64_t moves = ORACLE_FA_LEAST_BOUND;
    if (mpz_cmp_ui(bound, moves) > 0) {
        moves = mpz_fits_ulong_p(bound) ? mpz_get_ui(bound) : ORACLE_UNBOUNDED;
    }
    mpq_clears(base, argument, addend, NULL);
    mpz_clear(bound);
    return moves;
}
