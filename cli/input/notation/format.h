/*
 * Times in a form that the user names, by --time-format or in a column's title. They are spelled
 * again in a usual form, so that one parser reads all, and answers come in that form.
 */
#ifndef CLI_INPUT_FORMAT_H
#define CLI_INPUT_FORMAT_H

#include "cli/input/notation/numeral.h"

typedef enum format_kind {
    FORMAT_UNSTATED,
    FORMAT_NUMBER,        /* 0945 is nine hundred and forty-five */
    FORMAT_HOURS_FIRST,   /* 1:30 is an hour and a half, and never half past thirteen */
    FORMAT_MINUTES_FIRST, /* 1:30 is ninety seconds */
    FORMAT_SERIAL,        /* a spreadsheet's days since 30 December 1899 */
    FORMAT_UNIX,
    FORMAT_BARE_CLOCK, /* the pattern, for what has no colon: hhmm and h.mm */
    FORMAT_PATTERN
} format_kind;

typedef struct time_format {
    format_kind kind;
    const char *pattern; /* borrowed; see pattern.h */
} time_format;

/* FORMAT_UNSTATED if no format has that name. */
time_format format_named(const char *name);

/* A name or a pattern. The cause of a failure completes "--time-format ...". */
bool format_parse(time_format *format, const char *text, oracle_error *error);

bool format_has_date(const time_format *format);
bool format_has_clock(const time_format *format);

/* Returns `text` if it needs no change, and otherwise what it put in `buffer`. Null on failure. */
const char *format_respell(const time_format *format, const char *text, GString *buffer,
                           oracle_error *error);

#endif
