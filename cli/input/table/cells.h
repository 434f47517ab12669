/* The cells of a row by their roles, and its times in a usual spelling. */
#ifndef CLI_INPUT_CELLS_H
#define CLI_INPUT_CELLS_H

#include "cli/input/options.h"
#include "cli/input/table/header.h"

/* Callers read the first five fields. Text lasts until the next row. */
typedef struct table_cells {
    const table_header *header;
    const input_options *options;
    row_reader *rows;
    const char *text[COLUMN_ROLES]; /* trimmed; empty for an absent column */
    uint64_t line;
    GString *joined[COLUMN_ROLES], *respelled[COLUMN_ROLES], *dates[COLUMN_ROLES];
} table_cells;

/* Borrows both. Restart before reading. */
void cells_init(table_cells *cells, const table_header *header, const input_options *options);
void cells_clear(table_cells *cells);
void cells_restart(table_cells *cells, text_stream *text);

/* Passes over empty rows, ruled lines, comments and repeats of the header. */
oracle_read cells_next(table_cells *cells, oracle_error *error);

/* A start, an end or a slot, with the date that another column gives it. Either may be empty. */
typedef struct time_cell {
    const char *date, *time;
    column_role date_role; /* where the date is from */
    bool borrowed;         /* that is the start's date, and this is not the start */
} time_cell;

bool cells_time(table_cells *cells, column_role role, time_cell *time, oracle_error *error);

/* Null on failure. */
const char *cells_length(table_cells *cells, oracle_error *error);
const time_format *cells_format(const table_cells *cells, column_role role);

/* A column of yes and no. An empty cell is no. */
bool cells_flag(const table_cells *cells, column_role role, bool *flag, oracle_error *error);

/* LOAD is given as INSERT. */
bool cells_verb(const table_cells *cells, oracle_verb *verb, oracle_error *error);

#endif
