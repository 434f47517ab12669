/* One time as it is written. It may yet take a day and a zone from elsewhere in its row. */
#ifndef CLI_INPUT_MOMENT_H
#define CLI_INPUT_MOMENT_H

#include "cli/input/notation/clock.h"
#include "cli/input/notation/date.h"
#include "cli/input/notation/duration.h"

typedef enum time_kind {
    TIME_UNSEEN,
    TIME_NUMBER,
    TIME_ELAPSED,
    TIME_CLOCK,
    TIME_DAY, /* Tue 9:00 */
    TIME_DATE
} time_kind;

typedef struct time_style {
    time_kind kind;
    const time_unit *unit; /* ELAPSED */
    clock_style clock;     /* CLOCK, DAY, DATE */
    date_style date;       /* DAY, DATE */
    char joiner;           /* between date and time; zero for a date alone */
} time_style;

/* One value of a file can settle what another means. All zero is nothing. */
typedef struct time_evidence {
    number_style numbers;
    date_evidence dates;
    bool hour_letter; /* beside 9h15, 9h is a clock time */
    bool meridiem;    /* some time has AM or PM */
} time_evidence;

/* Show it every time of the file before any is parsed. */
void moment_observe(time_evidence *evidence, const char *text, uint64_t line);

typedef struct moment {
    time_style style;
    int64_t day;     /* DAY, DATE; for CLOCK, the midnights that have passed */
    mpq_t seconds;   /* since the day began; for NUMBER, the number */
    GTimeZone *zone; /* null if there is none, or if the style has an offset */
} moment;

void moment_init(moment *time);
void moment_clear(moment *time);

bool moment_within_limit(const char *text, oracle_error *error);
bool moment_parse(moment *time, const char *text, const time_evidence *evidence,
                  oracle_error *error);

/* Puts a clock time on the day of `dated`. */
void moment_take_day(moment *time, const moment *dated);
bool moment_is_day_alone(const moment *time);

/* As zone_readings, for a time that has a zone. */
size_t moment_readings(const moment *time, int32_t offsets[2]);

/* A time that its zone skips or repeats gets the offset from before the change. */
void moment_value(const moment *time, mpq_ptr value);

#endif
