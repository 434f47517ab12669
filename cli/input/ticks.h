/* Finds the largest tick that makes every value of a file whole, and converts values to it. */
#ifndef CLI_INPUT_TICKS_H
#define CLI_INPUT_TICKS_H

#include "cli/input/fault.h"

typedef struct tick_finder {
    mpz_t ticks_per_unit;
    mpq_t largest; /* in magnitude */
    uint64_t finest_line;
    mpq_t scratch;
} tick_finder;

void tick_finder_init(tick_finder *finder);
void tick_finder_clear(tick_finder *finder);

/* Fails as soon as the values so far cannot all be ticks in range. Line 0 is the command line. */
bool tick_finder_add(tick_finder *finder, mpq_srcptr value, uint64_t line, oracle_error *error);

/* False unless `value` is a whole number of ticks, in range. */
bool tick_finder_convert(tick_finder *finder, mpq_srcptr value, oracle_time *ticks);

#endif
