/* What the cells of a column look like, by their shape alone. */
#ifndef CLI_INPUT_LOOK_H
#define CLI_INPUT_LOOK_H

#include "cli/input/notation/disguise.h"

typedef enum cell_look {
    LOOK_EMPTY,
    LOOK_OTHER,
    LOOK_NUMBER, /* with a unit or without */
    LOOK_CLOCK,
    LOOK_DAY, /* of a timetable */
    LOOK_DATE,
    LOOK_DATE_TIME,
    LOOK_ZONE,
    LOOK_MERIDIEM,  /* AM or PM alone */
    LOOK_PAST_NOON, /* a word such as Evening */
    LOOKS
} cell_look;

/* All zero has seen nothing. */
typedef struct column_look {
    uint64_t counts[LOOKS], filled;
    char *first; /* that is filled */
    uint64_t first_line;
    bool varies;
    disguise numbers;
} column_look;

void column_look_add(column_look *column, const char *text, uint64_t line);
void column_look_clear(column_look *column);

/* Do at least half of the filled cells have a look from `first` to `last`? */
bool column_looks(const column_look *column, cell_look first, cell_look last);

#endif
