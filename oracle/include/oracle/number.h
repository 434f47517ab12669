/* Exact numbers as text: integers, decimals and fractions. */
#ifndef ORACLE_NUMBER_H
#define ORACLE_NUMBER_H

#include "oracle/instance.h"

#include <gmp.h>

#define ORACLE_NUMBER_MAX 100 /* characters */

/* Reads `12`, `-1.5` or `7/3`. Returns null, or a static phrase that completes "'TEXT' ...". */
const char *oracle_number_parse(const char *text, mpq_ptr value);

/* How the ticks of a trace relate to the numbers in its file. */
typedef struct oracle_scale {
    oracle_time ticks_per_unit;
    bool fractions; /* write 3/2 and not 1.5 */
} oracle_scale;

#define ORACLE_WHOLE_TICKS ((oracle_scale){.ticks_per_unit = 1})

/* A time in the file's units. The caller frees the text with free(). */
char *oracle_ticks_text(oracle_time ticks, oracle_scale scale);
char *oracle_exact_ticks_text(mpq_srcptr ticks, oracle_scale scale);

#endif
