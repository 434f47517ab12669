/*
 * The first pass over a table. It learns what one row can settle about another, and takes their
 * roles from columns whose titles promised more than their cells hold.
 */
#ifndef CLI_INPUT_SURVEY_H
#define CLI_INPUT_SURVEY_H

#include "cli/input/table/cells.h"
#include "cli/input/table/look.h"

typedef struct table_survey {
    GArray *columns;          /* of column_look, by position; empty for a start, an end or an id */
    column_look starts, ends; /* in their usual spelling */
    column_look dates, zones; /* each for its three roles together */
    time_evidence evidence;
    disguise times, lengths;

    bool fractions;        /* 7/3 */
    bool beyond_hours;     /* a number has three digits, so it is no hour of the day */
    bool large_numbers;    /* more than the seconds of a day */
    bool afternoons;       /* a time is on a clock of 24 hours */
    bool needs_dates;      /* a window passes midnight, or has no time of day */
    bool one_date;         /* so the column of dates was left out */
    bool ends_include_day; /* a row ends with the date on which it starts, and no time */

    bool any_length, length_units;
    uint64_t long_length_line, short_length_line; /* the first like 1:05:06, and like 5:06 */
    char short_length[24];
} table_survey;

/* `cells` must read by `header`. A faulty row ends it early, and is left for the next pass. */
void survey_run(table_survey *survey, table_cells *cells, table_header *header, text_stream *text);
void survey_clear(table_survey *survey);

#endif
