/* One row of a table as an operation, with exact values. */
#ifndef CLI_INPUT_RECORD_H
#define CLI_INPUT_RECORD_H

#include "cli/input/table/window.h"

typedef struct table_record {
    oracle_verb verb;
    mpq_t start, end; /* if the verb has times */
    bool has_length;
    mpq_t length;
    mpq_t slot;  /* LOAD */
    bool pinned; /* a PIN follows */
} table_record;

void record_init(table_record *record);
void record_clear(table_record *record);

/* Reads the row that `window` stands at. */
bool record_read(table_record *record, window_reader *window, oracle_error *error);

bool record_is_task(const table_record *record);

#endif
