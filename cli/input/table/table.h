/* A CSV or TSV table as statements. It is read several times, and never held in memory. */
#ifndef CLI_INPUT_TABLE_H
#define CLI_INPUT_TABLE_H

#include "cli/input/options.h"
#include "cli/input/table/header.h"
#include "cli/input/table/processors.h"

typedef struct table_reader table_reader;

/*
 * Checks every row, teaches `times` the table's notation, and leaves in `header` the columns that
 * count. Borrows all. Null on failure.
 */
table_reader *table_open(text_stream *text, table_header *header, const input_options *options,
                         notation *times, oracle_error *error);
void table_close(table_reader *table);

/* How the table was understood. */
typedef struct table_reading {
    oracle_scale scale;
    int32_t first_offset; /* notation_offset_at for the earliest time */
    processor_list processors;
    char *columns;    /* which were read as what, in words */
    bool obvious;     /* those words would tell nothing that the header does not */
    GPtrArray *notes; /* of sentences, on what else was assumed */
} table_reading;

const table_reading *table_reading_of(const table_reader *table);

/* The first statement is the only BEGIN. */
oracle_read table_next(table_reader *table, oracle_names *names, oracle_statement *statement,
                       oracle_error *error);

/* The task of the current row was refused, so its pin is not to follow. */
void table_drop_row(table_reader *table);

#endif
