/* A CSV or TSV table as statements. It is read three times, and never held in memory. */
#ifndef CLI_INPUT_TABLE_H
#define CLI_INPUT_TABLE_H

#include "cli/input/options.h"
#include "cli/input/table/header.h"

typedef struct table_reader table_reader;

/* Checks every row, and teaches `times` the table's notation. Borrows all. Null on failure. */
table_reader *table_open(text_stream *text, const table_header *header,
                         const input_options *options, notation *times, oracle_error *error);
void table_close(table_reader *table);

oracle_scale table_scale(const table_reader *table);

/* The first statement is the only BEGIN. */
oracle_read table_next(table_reader *table, oracle_names *names, oracle_statement *statement,
                       oracle_error *error);

#endif
