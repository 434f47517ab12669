/* One row of a table as an operation, with exact values. */
#ifndef CLI_INPUT_RECORD_H
#define CLI_INPUT_RECORD_H

#include "cli/input/notation/notation.h"
#include "cli/input/table/header.h"
#include "cli/input/table/rows.h"

/* The cells that matter, trimmed; empty for an absent column. They last until the next row. */
typedef struct table_cells {
    const char *text[COLUMN_ROLES];
    uint64_t line;
} table_cells;

/* Passes over empty rows, comments and repeats of the header. */
oracle_read cells_next(row_reader *rows, const table_header *header, table_cells *cells,
                       oracle_error *error);

typedef struct table_record {
    oracle_verb verb;
    mpq_t start, end;
    bool has_length;
    mpq_t length;
    mpq_t slot; /* LOAD */
    uint32_t processor;
} table_record;

void record_init(table_record *record);
void record_clear(table_record *record);

bool record_read(table_record *record, const table_cells *cells, const table_header *header,
                 notation *times, oracle_error *error);

#endif
