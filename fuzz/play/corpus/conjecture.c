/* A user's own promise: at most so many moves, while gamma stays at least so large. */
#include "fuzz/play/corpus/corpus.h"

#include <inttypes.h>

oracle_promise conjecture_apply(const conjecture *stated, oracle_promise promise)
{
    if (stated->limits_moves) {
        promise.moves = ORACLE_FIXED_MOVES;
        promise.most_moves = stated->most_moves;
    }
    if (stated->gamma.denominator != 0) {
        promise.gamma = stated->gamma;
    }
    return promise;
}

const char *conjecture_parse_gamma(const char *text, oracle_ratio *gamma)
{
    mpq_t value;
    mpq_init(value);
    const char *problem = oracle_number_parse(text, value);
    if (problem == NULL && mpq_cmp_ui(value, 1, 1) < 0) {
        problem = "is below 1, where no schedule exists";
    } else if (problem == NULL && mpz_cmp_ui(mpq_numref(value), UINT32_MAX) > 0) {
        problem = "is too large or too precise: its numerator must fit in 32 bits";
    } else if (problem == NULL) {
        *gamma = (oracle_ratio){mpz_get_ui(mpq_numref(value)), mpz_get_ui(mpq_denref(value))};
    }
    mpq_clear(value);
    return problem;
}

char *conjecture_gamma_text(oracle_ratio gamma)
{
    return gamma.denominator == 1
               ? g_strdup_printf("%" PRIu64, gamma.numerator)
               : g_strdup_printf("%" PRIu64 "/%" PRIu64, gamma.numerator, gamma.denominator);
}
