/* Tells a trace from a table by what it holds, and reads either. Nothing here prints. */
#ifndef CLI_INPUT_FILE_H
#define CLI_INPUT_FILE_H

#include "cli/input/table/table.h"
#include "cli/input/trace_input.h"

typedef enum file_hint {
    FILE_ANY,
    FILE_NAMED_TABLE, /* its name ends in .csv or .tsv */
    FILE_LIVE         /* if it is a trace, it must not be read ahead */
} file_hint;

/* Callers read the fields. Either `table` is set, or `trace` is open. */
typedef struct input_file {
    const input_options *options;
    text_stream *text;
    table_header header;
    table_reader *table;
    trace_input trace;
    notation times;
    oracle_names *names;
    oracle_scale scale;
} input_file;

/* Borrows `source` and `options`. Clear the file either way, and do not move it meanwhile. */
bool input_file_open(input_file *file, byte_source *source, file_hint hint,
                     const input_options *options, oracle_error *error);
void input_file_clear(input_file *file);

oracle_read input_file_next(input_file *file, oracle_statement *statement, oracle_error *error);

#endif
