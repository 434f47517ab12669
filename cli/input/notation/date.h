/*
 * Calendar dates: 2026-03-04, 20260304, 03/04/2026, Mar 4, 2026 and 4-Mar-2026, as days since 1970.
 * Also a timetable's days, which are on no calendar: Tue, counted from Monday, and day 2.
 */
#ifndef CLI_INPUT_DATE_H
#define CLI_INPUT_DATE_H

#include "cli/input/notation/scan.h"

typedef enum date_order {
    DATE_ORDER_UNKNOWN,
    DATE_YEAR_FIRST,
    DATE_DAY_FIRST,
    DATE_MONTH_FIRST,
    DATE_WEEKDAY,
    DATE_NUMBERED
} date_order;

/* What is known of a file's dates that end with the year. All zero is nothing. */
typedef struct date_evidence {
    date_order stated;
    uint64_t day_first_line, month_first_line; /* the first that can be read that way only */
} date_evidence;

typedef struct date_style {
    date_order order;
    char separators[2][3];
    bool short_parts; /* 4.3.2026 */
    int name_letters; /* the most to write of a month's or a day's name; 0 for a number */
} date_style;

static inline bool date_on_calendar(const date_style *style) { return style->order < DATE_WEEKDAY; }

/* Where the shape of a date that starts `text` ends, or null if there is none. */
const char *date_end(const char *text);
void date_observe(date_evidence *evidence, const char *text, uint64_t line);

/* Reads a date that has such a shape, and leaves `text` after it. */
bool date_parse(const char **text, const date_evidence *evidence, int64_t *days, date_style *style,
                oracle_error *error);

/* Monday is 1. Not for numbered days. */
uint32_t date_weekday(int64_t days, const date_style *style);

/* False, with nothing appended, outside the calendar. */
bool date_append(GString *text, int64_t days, const date_style *style);

#endif
