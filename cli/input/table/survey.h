/*
 * The first pass over a table. It learns what one row can settle about another, and takes their
 * roles from columns whose titles promised more than their cells hold.
 */
#ifndef CLI_INPUT_SURVEY_H
#define CLI_INPUT_SURVEY_H

#include "cli/input/table/cells.h"
#include "cli/input/table/look.h"

/* The first value of some sort. All zero is none. */
typedef struct specimen {
    uint64_t line;
    char text[ORACLE_NUMBER_MAX + 1];
} specimen;

typedef struct table_survey {
    GArray *columns;          /* of column_look, by position; empty for a start, an end or an id */
    column_look starts, ends; /* in their usual spelling */
    column_look dates, zones; /* each for its three roles together */
    time_evidence evidence;
    disguise times, lengths;

    bool fractions;        /* 7/3 */
    bool beyond_hours;     /* a number has three digits, so it is no hour of the day */
    bool large_numbers;    /* more than the seconds of a day */
    bool afternoons;       /* an hour is above 12 */
    bool midnights;        /* an hour is 0 */
    bool mornings;         /* a window starts from 7:00 to 12:59 */
    bool halves_matter;    /* rows would meet otherwise if 1:00 were 13:00 */
    bool needs_dates;      /* a window passes midnight, or has no time of day */
    bool one_date;         /* so a column of calendar dates was left out */
    bool ends_include_day; /* a row ends with the date on which it starts, and no time */

    specimen small_hour; /* a start like 1:00 */

    bool any_length, length_units, bare_lengths;
    bool long_lengths;     /* 1:05:06 */
    specimen short_length; /* 5:06 */
} table_survey;

/* `cells` must read by `header`. A faulty row ends it early, and is left for the next pass. */
void survey_run(table_survey *survey, table_cells *cells, table_header *header, text_stream *text);

/* One pass, which changes no column's role. `survey` must be clear. */
void survey_pass(table_survey *survey, table_cells *cells, text_stream *text,
                 const time_evidence *stated);
void survey_clear(table_survey *survey);

#endif
