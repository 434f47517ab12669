/* Calendar dates: 2026-03-04, 20260304, 4.3.2026 and 03/04/2026. Values are days since 1970. */
#ifndef CLI_INPUT_DATE_H
#define CLI_INPUT_DATE_H

#include "cli/input/fault.h"

typedef enum date_order {
    DATE_ORDER_UNKNOWN,
    DATE_YEAR_FIRST,
    DATE_DAY_FIRST,
    DATE_MONTH_FIRST
} date_order;

/* What is known of a file's dates that end with the year. All zero is nothing. */
typedef struct date_evidence {
    date_order stated;
    uint64_t day_first_line, month_first_line; /* the first that can be read that way only */
} date_evidence;

typedef struct date_style {
    date_order order;
    char separator[2];
    bool short_parts; /* 4.3.2026 */
} date_style;

/* Does `text` start with the shape of a date? */
bool date_plausible(const char *text);
void date_observe(date_evidence *evidence, const char *text, uint64_t line);

/* Reads a plausible date, and leaves `text` after it. */
bool date_parse(const char **text, const date_evidence *evidence, int64_t *days, date_style *style,
                oracle_error *error);

/* False, with nothing appended, outside the calendar. */
bool date_append(GString *text, int64_t days, const date_style *style);

#endif
