/*
 * How one file writes its times. Reading learns the notation and writing follows it. A value is in
 * the file's own unit if its times are numbers, and otherwise in seconds (since 1970, for dates).
 */
#ifndef CLI_INPUT_NOTATION_H
#define CLI_INPUT_NOTATION_H

#include "cli/input/notation/clock.h"
#include "cli/input/notation/date.h"
#include "cli/input/notation/duration.h"

typedef enum time_kind { TIME_UNSEEN, TIME_NUMBER, TIME_ELAPSED, TIME_CLOCK, TIME_DATE } time_kind;

typedef struct time_style {
    time_kind kind;
    const time_unit *unit; /* ELAPSED */
    clock_style clock;     /* CLOCK, DATE */
    date_style date;       /* DATE */
    char joiner;           /* between date and time; zero for a date alone */
} time_style;

/* All zero is a file of which nothing is known. */
typedef struct notation {
    number_style numbers;
    date_evidence dates;
    time_style style;
    const time_unit *number_unit; /* what 1 means in a time that is a number; null if unknown */
    const time_unit *length_unit; /* the one that lengths were written in */
} notation;

/* Show it every time and length of the file first: one value can settle what another means. */
void notation_observe(notation *self, const char *text, uint64_t line);

/* Fails for a time of another kind than those before it. */
bool notation_read_time(notation *self, const char *text, mpq_ptr value, oracle_error *error);

/* After the first time. `bare_unit` is what 1 means here, or null if the same as in times. */
bool notation_read_length(notation *self, const char *text, const time_unit *bare_unit,
                          mpq_ptr value, oracle_error *error);

/* The same for a length on the command line, which owes nothing to the file's decimal mark. */
bool notation_read_option(notation *self, const char *text, mpq_ptr value, oracle_error *error);

bool notation_is_numeric(const notation *self);

/* Exact, and read back as the same value. The caller frees the text with g_free. */
char *notation_time_text(const notation *self, mpq_srcptr value);
char *notation_length_text(const notation *self, mpq_srcptr value);

#endif
