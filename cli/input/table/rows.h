/* Splits text into rows of cells, with libcsv unless they are lined up with spaces. */
#ifndef CLI_INPUT_ROWS_H
#define CLI_INPUT_ROWS_H

#include "cli/input/table/aligned.h"
#include "cli/input/text.h"

typedef struct row_reader row_reader;

typedef struct row_layout {
    char separator; /* a space for columns that are lined up, and then the rest counts too */
    bool by_words;  /* a single space parts two titles */
    GArray *titles; /* of line_span; null until the header is found */
} row_layout;

typedef enum row_quoting {
    ROWS_STRICT, /* for data: an unclosed quote must not swallow the rows after it */
    ROWS_LENIENT /* for titles */
} row_quoting;

/* Reads `text` from its start, less the first `skipped_lines`. Borrows `layout`. */
row_reader *rows_open(text_stream *text, const row_layout *layout, row_quoting quoting,
                      uint64_t skipped_lines);
void rows_close(row_reader *rows);

oracle_read rows_next(row_reader *rows, oracle_error *error);

/* The lines on which the row starts and ends. */
uint64_t rows_line(const row_reader *rows);
uint64_t rows_last_line(const row_reader *rows);

/* Where the cells of a row that is lined up stand. */
const GArray *rows_spans(const row_reader *rows);

/* Cells may be changed in place, and last until the next row. Any past the count is empty. */
size_t rows_count(const row_reader *rows);
char *rows_cell(row_reader *rows, size_t index);

#endif
