/* Lengths of time with units: 90s, 1.5 hours, 1h30, 1:30, 1-01:05:06 and PT1H30M, in seconds. */
#ifndef CLI_INPUT_DURATION_H
#define CLI_INPUT_DURATION_H

#include "cli/input/notation/numeral.h"

typedef struct time_unit {
    const char *symbol;
    const char *names; /* each between spaces */
    unsigned long numerator, denominator;
} time_unit;

/* In any letter case. Null when there is none. */
const time_unit *unit_named(const char *name, size_t length);

void unit_to_seconds(mpq_ptr value, const time_unit *unit);
void unit_from_seconds(mpq_ptr value, const time_unit *unit);

/* `unit` receives the last one written. */
bool duration_parse(const char *text, const number_style *style, mpq_ptr seconds,
                    const time_unit **unit, oracle_error *error);

/* In `preferred` (may be null) if that gives a whole number, and otherwise in one that suits. */
void duration_append(GString *text, mpq_srcptr seconds, const time_unit *preferred);

#endif
