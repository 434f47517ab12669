/* Which column of a table holds what. */
#ifndef CLI_INPUT_COLUMNS_H
#define CLI_INPUT_COLUMNS_H

#include "cli/input/notation/duration.h"

typedef enum column_role {
    COLUMN_ID,
    COLUMN_START,
    COLUMN_END,
    COLUMN_LENGTH,
    COLUMN_OP,
    COLUMN_SLOT,
    COLUMN_PROCESSOR,
    COLUMN_ROLES
} column_role;

const char *column_role_name(column_role role);

/* What --columns says. All zero is nothing. */
typedef struct column_choice {
    char *titles[COLUMN_ROLES]; /* null for the usual titles; empty for no such column */
    bool given;
    bool numbered; /* the titles are positions from 1, and the table has no header */
} column_choice;

/* The cause of a failure completes "--columns ...". Clear the choice either way. */
bool column_choice_parse(column_choice *choice, const char *list, oracle_error *error);
void column_choice_clear(column_choice *choice);

#define COLUMN_ABSENT SIZE_MAX

typedef enum end_meaning { END_OF_WINDOW, END_IS_LATEST_START, END_IN_DOUBT } end_meaning;

typedef struct column_map {
    size_t index[COLUMN_ROLES];
    size_t rival[COLUMN_ROLES];          /* another column with as good a title */
    const time_unit *unit[COLUMN_ROLES]; /* as in "length (min)"; null for none */
    end_meaning end_meaning;
} column_map;

/* Matches a row of `titles` against the roles. Returns how many of them it found. */
size_t columns_match(column_map *map, const GPtrArray *titles, const column_choice *choice);

#endif
