#include "cli/input/table/header.h"

#include "cli/input/table/rows.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_TITLE_ROWS = 100, MOST_TITLES_LISTED = 150 /* bytes */ };

/* The row that looks most like a header so far. */
typedef struct candidate {
    table_header header;
    size_t score;
    uint64_t stray_line; /* of a row above it that looks like a task */
} candidate;

bool header_has(const table_header *header, column_role role)
{
    return header->columns.index[role] != COLUMN_ABSENT;
}

void header_clear(table_header *header) { g_clear_pointer(&header->titles, g_ptr_array_unref); }

static bool is_complete(const table_header *header)
{
    return header->titles != NULL && header_has(header, COLUMN_START) &&
           header_has(header, COLUMN_END);
}

static GPtrArray *copy_cells(row_reader *rows)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    for (size_t index = 0; index < rows_count(rows); index++) {
        g_ptr_array_add(cells, g_strdup(text_trim(text_simplify(rows_cell(rows, index)))));
    }
    return cells;
}

static bool looks_like_task(const table_header *row, const table_header *header)
{
    bool alike = row->titles != NULL;
    for (column_role role = COLUMN_START; alike && role <= COLUMN_END; role++) {
        const size_t index = header->columns.index[role];
        alike = index < row->titles->len && g_ascii_isdigit(*(char *)row->titles->pdata[index]);
    }
    return alike;
}

static void search_with(candidate *best, text_stream *text, char separator,
                        const column_choice *choice)
{
    row_reader *rows = rows_open(text, separator, ROWS_LENIENT, 0);
    table_header above = {0};
    oracle_error ignored;
    for (size_t count = 0; count <= MOST_TITLE_ROWS && !is_complete(&best->header) &&
                           rows_next(rows, &ignored) == ORACLE_READ_OK;
         count++) {
        table_header row = {separator, rows_line(rows), rows_last_line(rows), copy_cells(rows),
                            .columns = {.index = {0}}};
        const size_t found = columns_match(&row.columns, row.titles, choice);
        const size_t score = found * ORACLE_LINE_MAX + row.titles->len;
        if (score > best->score || is_complete(&row)) {
            header_clear(&best->header);
            const bool stray = is_complete(&row) && looks_like_task(&above, &row);
            *best = (candidate){row, score, stray ? above.line : 0};
            g_ptr_array_ref(row.titles);
        }
        header_clear(&above);
        above = row;
    }
    header_clear(&above);
    rows_close(rows);
}

/* Excel names the separator in a first line such as "sep=;". Zero without one. */
static char declared_separator(const char *first_line)
{
    const char *line = first_line + (*first_line == '"');
    const bool declares = g_ascii_strncasecmp(line, "sep=", strlen("sep=")) == 0;
    const char *named = declares ? line + strlen("sep=") : "";
    return (char)(*named == '\t' || (g_ascii_ispunct(*named) && *named != '"') ? *named : '\0');
}

static bool report_missing(const table_header *header, column_role role, const char *chosen,
                           oracle_error *error)
{
    GString *list = g_string_new("");
    for (guint index = 0; index < header->titles->len && list->len <= MOST_TITLES_LISTED; index++) {
        g_string_append_printf(list, "%s'%s'", index > 0 ? ", " : "",
                               (char *)header->titles->pdata[index]);
    }
    if (list->len > MOST_TITLES_LISTED) {
        g_string_truncate(list,
                          (size_t)(g_utf8_prev_char(list->str + MOST_TITLES_LISTED) - list->str));
        g_string_append(list, "...");
    }
    fault_at(error, header->line,
             "no column is titled '%s': the titles are %s. Name yours as in --columns "
             "id=A,start=B,end=C, or number them if there is no header: --columns 1,2,3",
             chosen != NULL ? chosen : column_role_name(role), list->str);
    g_string_free(list, true);
    return false;
}

static bool check_columns(const table_header *header, const column_choice *choice,
                          oracle_error *error)
{
    const column_map *columns = &header->columns;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        const char *chosen = choice->titles[role], *name = column_role_name(role);
        const bool needed = role == COLUMN_START || role == COLUMN_END ||
                            (chosen != NULL && *chosen != '\0' && role != COLUMN_PROCESSOR);
        if (needed && !header_has(header, role)) {
            return report_missing(header, role, chosen, error);
        }
        if (header_has(header, role) && columns->rival[role] != COLUMN_ABSENT) {
            const char *first = header->titles->pdata[columns->index[role]];
            const char *second = header->titles->pdata[columns->rival[role]];
            return fault_at(
                error, header->line,
                "the columns '%s' and '%s' could both be the %s. Rename one%s%s%s", first, second,
                name, g_str_equal(first, second) ? "" : ", or choose with --columns ",
                g_str_equal(first, second) ? "" : name, g_str_equal(first, second) ? "" : "=TITLE");
        }
    }
    return true;
}

/* With no header to go by, the first line that has any separator shows which. */
static void assume_no_header(table_header *header, text_stream *text, GString *line,
                             const column_choice *choice)
{
    *header =
        (table_header){.separator = declared_separator(line->str), .titles = g_ptr_array_new()};
    header->last_line = header->separator != '\0';
    columns_match(&header->columns, header->titles, choice);
    for (size_t count = 0; header->separator == '\0'; count++) {
        const char *separator = "\t;|,";
        while (*separator != '\0' && strchr(line->str, *separator) == NULL) {
            separator++;
        }
        header->separator = *separator;
        if (*separator == '\0' && (count == MOST_TITLE_ROWS || !text_read_line(text, line))) {
            header->separator = ',';
        }
    }
}

header_search header_find(table_header *header, text_stream *text, const column_choice *choice,
                          oracle_error *error)
{
    GString *line = g_string_new("");
    text_rewind(text);
    text_read_line(text, line);
    const char declared[] = {declared_separator(line->str), '\0'};
    if (choice->numbered) {
        assume_no_header(header, text, line, choice);
    }
    g_string_free(line, true);
    if (choice->numbered) {
        return HEADER_FOUND;
    }

    candidate best = {0};
    for (const char *next = declared[0] != '\0' ? declared : ",;\t|"; *next != '\0'; next++) {
        search_with(&best, text, *next, choice);
        if (!is_complete(&best.header) && text_failed(text, error)) {
            header_clear(&best.header);
            return HEADER_FAULTY;
        }
    }
    *header = best.header;
    if (header->titles == NULL) {
        fault_at(error, 1,
                 "there is no header such as id,start,end: the file is empty, or this line is "
                 "longer than the limit of %d bytes",
                 ORACLE_LINE_MAX);
        return HEADER_MISSING;
    }
    if (best.stray_line != 0) {
        fault_at(error, best.stray_line,
                 "this looks like a task, but the header is below it, on line %" PRIu64
                 ". Move the header up, or put an empty row between them",
                 header->line);
        return HEADER_FAULTY;
    }
    if (check_columns(header, choice, error)) {
        return HEADER_FOUND;
    }
    return is_complete(header) ? HEADER_FAULTY : HEADER_MISSING;
}
