/*
 * Patterns such as "%d/%m/%y %H.%M", with the letters of strptime(3). That function is not used,
 * since it reads 130 under %H%M as 13:00, and knows neither 24:00 nor parts of a second.
 */
#ifndef CLI_INPUT_PATTERN_H
#define CLI_INPUT_PATTERN_H

#include "cli/input/notation/scan.h"

/* The cause of a failure completes "--time-format ...". The rest take only patterns that pass. */
bool pattern_check(const char *pattern, oracle_error *error);

bool pattern_has_date(const char *pattern);
bool pattern_has_clock(const char *pattern);

/* Sets `usual` to the same time in ISO 8601's order. The text may stop after its date. */
bool pattern_respell(const char *pattern, const char *text, GString *usual, oracle_error *error);

#endif
