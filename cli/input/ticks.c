#include "cli/input/ticks.h"

#include <inttypes.h>

void tick_finder_init(tick_finder *finder)
{
    *finder = (tick_finder){0};
    mpz_init_set_ui(finder->ticks_per_unit, 1);
    mpq_inits(finder->largest, finder->scratch, NULL);
}

void tick_finder_clear(tick_finder *finder)
{
    mpz_clear(finder->ticks_per_unit);
    mpq_clears(finder->largest, finder->scratch, NULL);
}

bool tick_finder_convert(tick_finder *finder, mpq_srcptr value, oracle_time *ticks)
{
    mpz_ptr whole = mpq_numref(finder->scratch);
    if (!mpz_divisible_p(finder->ticks_per_unit, mpq_denref(value))) {
        return false;
    }
    mpz_divexact(whole, finder->ticks_per_unit, mpq_denref(value));
    mpz_mul(whole, whole, mpq_numref(value));
    *ticks = mpz_get_si(whole);
    return mpz_cmpabs_ui(whole, ORACLE_TIME_MAX) <= 0;
}

static bool explain_overflow(const tick_finder *finder, uint64_t line, oracle_error *error)
{
    if (mpz_cmp_ui(finder->ticks_per_unit, 1) == 0) {
        return fault_at(error, line, "a time or length is beyond the limit of %" PRId64,
                        ORACLE_TIME_MAX);
    }
    char finest[sizeof "line 18446744073709551615"] = "the command line";
    if (finder->finest_line != 0) {
        g_snprintf(finest, sizeof finest, "line %" PRIu64, finder->finest_line);
    }
    return fault_at(error, line,
                    "the times pass the limit of 2^62 ticks once they are counted as finely as %s "
                    "needs. Round them to fewer digits, or measure them from a later origin",
                    finest);
}

bool tick_finder_add(tick_finder *finder, mpq_srcptr value, uint64_t line, oracle_error *error)
{
    if (!mpz_divisible_p(finder->ticks_per_unit, mpq_denref(value))) {
        mpz_lcm(finder->ticks_per_unit, finder->ticks_per_unit, mpq_denref(value));
        finder->finest_line = line;
    }
    mpq_abs(finder->scratch, value);
    if (mpq_cmp(finder->scratch, finder->largest) > 0) {
        mpq_set(finder->largest, finder->scratch);
    }
    oracle_time ticks = 0;
    return (mpz_cmp_ui(finder->ticks_per_unit, ORACLE_TIME_MAX) <= 0 &&
            tick_finder_convert(finder, finder->largest, &ticks)) ||
           explain_overflow(finder, line, error);
}
