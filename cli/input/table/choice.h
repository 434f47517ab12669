/* What a column can be, and what --columns says of a table's. */
#ifndef CLI_INPUT_CHOICE_H
#define CLI_INPUT_CHOICE_H

#include "cli/input/fault.h"

typedef enum column_role {
    COLUMN_ID,
    COLUMN_START,
    COLUMN_END,
    COLUMN_LENGTH,
    COLUMN_OP,
    COLUMN_SLOT,
    COLUMN_PROCESSOR,
    COLUMN_PINNED,
    COLUMN_ALL_DAY,
    COLUMN_DATE, /* of the whole row, and then of each end; the zones are in the same order */
    COLUMN_START_DATE,
    COLUMN_END_DATE,
    COLUMN_ZONE,
    COLUMN_START_ZONE,
    COLUMN_END_ZONE,
    COLUMN_ROLES
} column_role;

const char *column_role_name(column_role role);

/* All zero is nothing. A title may be several, joined by '+'. */
typedef struct column_choice {
    char *titles[COLUMN_ROLES]; /* null for the usual titles; empty for no such column */
    GPtrArray *ignored;         /* of titles; may be null */
    bool given;
    bool numbered; /* the titles are positions from 1, and the table has no header */
} column_choice;

/*
 * Each line is a list, and a later one overrides. The cause of a failure completes "--columns ...".
 * Clear the choice either way.
 */
bool column_choice_parse(column_choice *choice, const char *lists, oracle_error *error);
void column_choice_clear(column_choice *choice);

bool column_choice_leaves_out(const column_choice *choice, column_role role);

enum { COLUMN_MOST_PARTS = 8 };

#endif
