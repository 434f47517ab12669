/* What the parts of table.h share: pass.c reads the rows, check.c checks them, and table.c hands
 * them out. */
#ifndef CLI_INPUT_TABLE_STATE_H
#define CLI_INPUT_TABLE_STATE_H

#include "cli/input/preamble.h"
#include "cli/input/table/record.h"
#include "cli/input/table/survey.h"
#include "cli/input/table/table.h"

struct table_reader {
    text_stream *text;
    table_header *header;
    const input_options *options;
    notation *times;
    bool latest_start;
    table_survey survey;
    table_reading reading;

    table_cells cells;
    window_reader window;
    table_record record;
    uint64_t rows_read;

    tick_finder ticks;
    mpq_t length;        /* the common one; zero until it is known */
    bool length_is_used; /* by some task */
    int64_t widest;      /* of the windows, rounded down */
    mpq_t sum_of_ends;
    mpq_t now;
    uint64_t now_line;
    preamble preamble;

    bool begun, pin_is_due;
    GString *name;        /* of the current row */
    GHashTable *subjects; /* the names given so far, if they may repeat -> how often */
};

/* Passes over the table, and leaves it at its first row. */
bool table_check(table_reader *table, oracle_error *error);

void table_restart(table_reader *table);
oracle_read table_read_record(table_reader *table, oracle_error *error);

/* Called at the first task, when the kind of times is known, or at the end if there is none. */
bool table_settle_length(table_reader *table, oracle_error *error);

#endif
