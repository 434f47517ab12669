/* Which column of a table holds what, as far as the titles show. */
#ifndef CLI_INPUT_COLUMNS_H
#define CLI_INPUT_COLUMNS_H

#include "cli/input/table/choice.h"
#include "cli/input/table/title.h"

typedef enum title_match {
    MATCH_NONE,
    MATCH_FAINT, /* from, to: a title above the header could hold these too */
    MATCH_LOOSE, /* start date */
    MATCH_WEAK,
    MATCH_USUAL,
    MATCH_EXACT /* only for a title that the user chose */
} title_match;

/* All zero is absent. */
typedef struct table_column {
    size_t parts[COLUMN_MOST_PARTS], count; /* the cells that are joined, with spaces between */
    title_match match;
    bool has_rival; /* another column has as good a title */
    size_t rival;
    title_hint hint;
} table_column;

typedef enum end_meaning { END_OF_WINDOW, END_IS_LATEST_START, END_IN_DOUBT } end_meaning;

typedef struct column_map {
    table_column of[COLUMN_ROLES];
    end_meaning end_meaning;
    bool ids_repeat; /* they are a calendar's subjects */
    bool lone_slot;  /* only its title says that the table is a schedule */
} column_map;

/* Matches a row of `titles` against the roles. Returns how many of them it found. */
size_t columns_match(column_map *map, const GPtrArray *titles, const column_choice *choice);

/* Has this column any role from `first` on? A date may be part of the id as well. */
bool columns_use(const column_map *map, column_role first, size_t index);

/* Has the user said that this column does not matter? */
bool columns_dismissed(const column_choice *choice, const char *title, size_t index);

#endif
