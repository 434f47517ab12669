#include "cli/input/table/rows.h"

#include <csv.h>
#include <string.h>

struct row_reader {
    text_stream *text;
    const row_layout *layout;
    GArray *spans;
    struct csv_parser parser;
    GString *line;
    GString *cells; /* each with its terminating zero */
    GArray *starts; /* of the cells */
    uint64_t first_line, last_line;
    bool row_ended;
};

static int is_plain_space(unsigned char byte) { return byte == ' '; }

row_reader *rows_open(text_stream *text, const row_layout *layout, row_quoting quoting,
                      uint64_t skipped_lines)
{
    row_reader *rows = g_new0(row_reader, 1);
    const char separator = layout->separator;
    rows->text = text;
    rows->layout = layout;
    rows->spans = g_array_new(false, true, sizeof(line_span));
    rows->line = g_string_new("");
    rows->cells = g_string_new("");
    rows->starts = g_array_new(false, false, sizeof(size_t));
    csv_init(&rows->parser, CSV_REPALL_NL | (quoting == ROWS_STRICT ? CSV_STRICT : 0));
    csv_set_delim(&rows->parser, (unsigned char)separator);
    csv_set_realloc_func(&rows->parser, g_realloc);
    csv_set_free_func(&rows->parser, g_free);
    if (separator == '\t') {
        csv_set_space_func(&rows->parser, is_plain_space);
    }
    text_rewind(text);
    while (rows->last_line < skipped_lines && text_read_line(text, rows->line)) {
        rows->last_line++;
    }
    return rows;
}

void rows_close(row_reader *rows)
{
    csv_free(&rows->parser);
    g_string_free(rows->line, true);
    g_string_free(rows->cells, true);
    g_array_unref(rows->starts);
    g_array_unref(rows->spans);
    g_free(rows);
}

static void end_cell(void *bytes, size_t count, void *context)
{
    row_reader *rows = context;
    g_array_append_val(rows->starts, rows->cells->len);
    g_string_append_len(rows->cells, bytes, (gssize)count);
    g_string_append_c(rows->cells, '\0');
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    ((row_reader *)context)->row_ended = true;
}

static bool parse_aligned(row_reader *rows, oracle_error *error)
{
    const row_layout *layout = rows->layout;
    char *line = rows->line->str;
    if (layout->titles == NULL) {
        aligned_split(line, layout->by_words && *line != '#', rows->spans);
    } else if (!aligned_fit(line, layout->titles, layout->by_words, rows->spans)) {
        return fault_at(error, rows->first_line,
                        "the cells do not line up with the %u titles. Put each under its title, "
                        "with two spaces or more between them",
                        layout->titles->len);
    }
    for (guint index = 0; index < rows->spans->len; index++) {
        const line_span span = g_array_index(rows->spans, line_span, index);
        end_cell(line + span.start, span.end - span.start, rows);
    }
    rows->row_ended = true;
    return true;
}

/* Strictness is for quoted cells. In any other, a quote is a character, as in: 5" disk. */
static bool parse_separated(row_reader *rows)
{
    struct csv_parser *parser = &rows->parser;
    const unsigned char options = (unsigned char)csv_get_opts(parser);
    const char *next = rows->line->str;
    bool good = true;
    while (good && *next != '\0') {
        const bool quote = *next == '"';
        const size_t count = quote ? 1 : strcspn(next, "\"");
        csv_set_opts(parser, quote && !parser->quoted ? CSV_REPALL_NL : options);
        good = csv_parse(parser, next, count, end_cell, end_row, rows) == count;
        next += count;
    }
    csv_set_opts(parser, options);
    return good;
}

/* `size` is that of the row so far. */
static bool parse_line(row_reader *rows, size_t *size, oracle_error *error)
{
    GString *line = rows->line;
    if (line->str[line->len - 1] != '\n') {
        g_string_append_c(line, '\n');
    }
    *size += line->len;
    if (*size - 1 > ORACLE_LINE_MAX) {
        return fault_at(error, rows->first_line, "the row is longer than the limit of %d bytes%s",
                        ORACLE_LINE_MAX,
                        rows->last_line > rows->first_line ? ". Is a quote left open?" : "");
    }
    if (rows->layout->separator == ' ') {
        return parse_aligned(rows, error);
    }
    return parse_separated(rows) ||
           fault_at(error, rows->first_line,
                    "a double quote is out of place. Put the whole cell in quotes, and double "
                    "those inside it: \"5\"\" disk\"");
}

oracle_read rows_next(row_reader *rows, oracle_error *error)
{
    g_string_truncate(rows->cells, 0);
    g_array_set_size(rows->starts, 0);
    rows->row_ended = false;
    rows->first_line = rows->last_line + 1;
    size_t size = 0;
    while (!rows->row_ended && text_read_line(rows->text, rows->line)) {
        rows->last_line++;
        if (!parse_line(rows, &size, error)) {
            return ORACLE_READ_ERROR;
        }
    }
    if (rows->row_ended) {
        return ORACLE_READ_OK;
    }
    if (text_failed(rows->text, error)) {
        return ORACLE_READ_ERROR;
    }
    if (size > 0) {
        fault_at(error, rows->first_line, "a double quote opens here and never closes");
        return ORACLE_READ_ERROR;
    }
    return ORACLE_READ_END;
}

uint64_t rows_line(const row_reader *rows) { return rows->first_line; }

uint64_t rows_last_line(const row_reader *rows) { return rows->last_line; }

const GArray *rows_spans(const row_reader *rows) { return rows->spans; }

size_t rows_count(const row_reader *rows) { return rows->starts->len; }

char *rows_cell(row_reader *rows, size_t index)
{
    return rows->cells->str + (index < rows->starts->len
                                   ? g_array_index(rows->starts, size_t, index)
                                   : rows->cells->len);
}
