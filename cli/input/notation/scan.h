/* What the readers of times share: the sizes of units, and steps through text in any letter case.
 */
#ifndef CLI_INPUT_SCAN_H
#define CLI_INPUT_SCAN_H

#include "cli/input/fault.h"

#define DIGITS "0123456789"

enum {
    SECONDS_PER_MINUTE = 60,
    SECONDS_PER_HOUR = 3600,
    SECONDS_PER_DAY = 86400,
    HOURS_PER_DAY = 24,
    DAYS_PER_WEEK = 7,
    MONTHS_PER_YEAR = 12
};

/* Reads up to `most` digits, and returns how many there were. */
size_t scan_digits(const char **text, size_t most, uint32_t *value);

/* Passes over `word` if it is next. */
bool scan_skip(const char **text, const char *word);

/* `words` has each between spaces. */
bool scan_is_one_of(const char *text, const char *words);

/* English names, whole or cut to three letters or more. January and Monday are 1, and none is 0. */
uint32_t scan_month(const char **text);
uint32_t scan_weekday(const char **text);
const char *month_name(uint32_t month);
const char *weekday_name(uint32_t weekday);

/* Two digits as a year from 1969 to 2068, as in POSIX. */
uint32_t year_in_full(uint32_t digits);

void seconds_add(mpq_ptr value, int64_t seconds);

/* Rounded down, and held to a range in which sums cannot overflow. */
int64_t seconds_floor(mpq_srcptr value);

#endif
