/* Finds a table's separator and its header row, below whatever title it has. */
#ifndef CLI_INPUT_HEADER_H
#define CLI_INPUT_HEADER_H

#include "cli/input/table/columns.h"
#include "cli/input/table/rows.h"

typedef struct table_header {
    row_layout layout;
    uint64_t line, last_line; /* with any row of units; both 0 for a table that has none */
    GPtrArray *titles;
    column_map columns;
} table_header;

typedef enum header_search {
    HEADER_FOUND,
    HEADER_FAULTY, /* this is a table, but it cannot be read */
    HEADER_MISSING /* this may be no table at all */
} header_search;

/* Sets `error` unless it is found. Clear the header either way. */
header_search header_find(table_header *header, text_stream *text, const column_choice *choice,
                          oracle_error *error);
void header_clear(table_header *header);

bool header_has(const table_header *header, column_role role);

/* Empty for a column that has none. */
const char *header_title(const table_header *header, size_t index);

#endif
