/* Times of day: 9:15, 09:15:30.25, 9:15 PM, 09:15Z and 09:15+05:30. Values are in seconds. */
#ifndef CLI_INPUT_CLOCK_H
#define CLI_INPUT_CLOCK_H

#include "cli/input/fault.h"

enum { SECONDS_PER_MINUTE = 60, SECONDS_PER_HOUR = 3600, SECONDS_PER_DAY = 86400 };

typedef struct clock_style {
    bool short_hour; /* 9:15 */
    bool compact;    /* 091530 */
    bool seconds;
    size_t decimals;
    char meridiem[8]; /* as written, with any space before it; empty for 24 hours */
    char zone[16];    /* the same; empty for none */
    int32_t offset;   /* of that zone, in seconds east of UTC */
} clock_style;

typedef enum clock_range {
    CLOCK_ANY_HOUR,  /* timetables write 25:10 for ten past one the next night */
    CLOCK_AFTER_DATE /* up to 24:00, and the colons may be left out */
} clock_range;

/* `seconds` counts from midnight in the time's own zone. `style` must be all zero before. */
bool clock_parse(const char *text, clock_range range, mpq_ptr seconds, clock_style *style,
                 oracle_error *error);

/* `seconds` is not negative. A part that no decimal can hold follows as " + 1/3s". */
void clock_append(GString *text, mpq_srcptr seconds, const clock_style *style);

/* Reads up to `most` digits, and returns how many there were. */
size_t clock_read_digits(const char **text, size_t most, uint32_t *value);

#endif
