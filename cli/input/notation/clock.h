/* Times of day: 9:15, 09:15:30.25, 9:15 PM, 9am, 9h15 and 09:15+05:30. Values are in seconds. */
#ifndef CLI_INPUT_CLOCK_H
#define CLI_INPUT_CLOCK_H

#include "cli/input/notation/scan.h"

typedef struct clock_style {
    bool short_hour; /* 9:15 */
    bool compact;    /* 091530 */
    bool letter;     /* 9h15 */
    bool hour_alone; /* 9am */
    bool seconds;
    size_t decimals;
    char meridiem[8]; /* as written, with any space before it; empty for 24 hours */
    char zone[16];    /* the same; empty for none */
    int32_t offset;   /* of that zone, in seconds east of UTC */
} clock_style;

typedef enum clock_range {
    CLOCK_ANY_HOUR,  /* for ten past one the next night, 25:10 or Slurm's 1-01:10 */
    CLOCK_AFTER_DATE /* up to 24:00, and the colons may be left out */
} clock_range;

/* Does `text` start as a clock time does? 9h does not, since it is also nine hours. */
bool clock_plausible(const char *text);

/* Is AM or PM written after a digit anywhere in `text`? */
bool clock_has_meridiem(const char *text);

/* From 1 to 6. With one digit and no AM or PM, such an hour is often meant for the afternoon. */
bool clock_is_small_hour(int64_t hour);

/* `seconds` counts from midnight in the time's own zone. `style` must be all zero before. */
bool clock_parse(const char *text, clock_range range, mpq_ptr seconds, clock_style *style,
                 oracle_error *error);

/* `seconds` is not negative. A part that no decimal can hold follows as " + 1/3s". */
void clock_append(GString *text, mpq_srcptr seconds, const clock_style *style);

#endif
