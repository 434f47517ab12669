#include "cli/input/table/header.h"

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
    return header->columns.of[role].count > 0;
}

const char *header_title(const table_header *header, size_t index)
{
    return index < header->titles->len ? header->titles->pdata[index] : "";
}

void header_clear(table_header *header)
{
    g_clear_pointer(&header->titles, g_ptr_array_unref);
    g_clear_pointer(&header->layout.titles, g_array_unref);
}

static bool is_complete(const table_header *header)
{
    return header->titles != NULL && header_has(header, COLUMN_START) &&
           header_has(header, COLUMN_END);
}

/* A title such as "From,1 May,To,31 May" may stand above the header, so the search goes on. */
static bool is_certain(const table_header *header)
{
    return is_complete(header) && header->columns.of[COLUMN_START].match >= MATCH_WEAK &&
           header->columns.of[COLUMN_END].match >= MATCH_WEAK;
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
        const size_t index = header->columns.of[role].parts[0];
        alike = index < row->titles->len && g_ascii_isdigit(*(char *)row->titles->pdata[index]);
    }
    return alike;
}

/* Lined-up titles are split in two ways, and the way that gives fewer is right on a tie. */
static size_t score_of(const table_header *row, size_t found)
{
    const bool aligned = row->layout.separator == ' ';
    if (aligned && (!is_complete(row) || *header_title(row, 0) == '#')) {
        return 0;
    }
    const size_t standing = (size_t)is_complete(row) + (size_t)is_certain(row);
    return (standing * (COLUMN_ROLES + 1) + found) * ORACLE_LINE_MAX +
           (aligned ? 0 : row->titles->len);
}

static void search_with(candidate *best, text_stream *text, row_layout layout,
                        const column_choice *choice)
{
    row_reader *rows = rows_open(text, &layout, ROWS_LENIENT, 0);
    table_header above = {0};
    oracle_error ignored;
    for (size_t count = 0; count <= MOST_TITLE_ROWS && !is_certain(&above) &&
                           rows_next(rows, &ignored) == ORACLE_READ_OK;
         count++) {
        table_header row = {.layout = layout,
                            .line = rows_line(rows),
                            .last_line = rows_last_line(rows),
                            .titles = copy_cells(rows)};
        const size_t score = score_of(&row, columns_match(&row.columns, row.titles, choice));
        if (score > best->score) {
            header_clear(&best->header);
            const bool stray = is_complete(&row) && looks_like_task(&above, &row);
            *best = (candidate){row, score, stray ? above.line : 0};
            best->header.layout.titles = g_array_copy((GArray *)rows_spans(rows));
            g_ptr_array_ref(row.titles);
        }
        header_clear(&above);
        above = row;
    }
    header_clear(&above);
    rows_close(rows);
}

/* A row such as ",hh:mm,hh:mm,min" under the header says what remarks in the titles would. */
static void read_units_row(table_header *header, text_stream *text)
{
    row_reader *rows = rows_open(text, &header->layout, ROWS_STRICT, header->last_line);
    column_map columns = header->columns;
    bool remarked = false, has_values = rows_next(rows, &(oracle_error){0}) != ORACLE_READ_OK;
    for (column_role role = COLUMN_START; !has_values && role < COLUMN_ROLES; role++) {
        table_column *column = &columns.of[role];
        if (column->count == 0) {
            continue;
        }
        const char *cell =
            text_trim(text_simplify(rows_cell(rows, column->parts[column->count - 1])));
        const bool known = title_read_remark(&column->hint, cell);
        remarked |= known && role <= COLUMN_LENGTH;
        has_values = role <= COLUMN_OP &&
                     (known ? *cell == '+' || *cell == '-'
                            : strchr("([-", *cell) == NULL || strpbrk(cell, DIGITS) != NULL);
    }
    if (remarked && !has_values) {
        header->columns = columns;
        header->last_line = rows_last_line(rows);
    }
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
             "id=A,start=B,end=C, or number them if there is no header: --columns 1,2,3%s",
             chosen != NULL ? chosen : column_role_name(role), list->str,
             header_has(header, COLUMN_LENGTH) && !header_has(header, COLUMN_END)
                 ? ". For tasks at fixed times, name one column as both, with --latest-start"
                 : "");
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
        if (header_has(header, role) && columns->of[role].has_rival) {
            const char *first = header->titles->pdata[columns->of[role].parts[0]];
            const char *second = header->titles->pdata[columns->of[role].rival];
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
    char found = declared_separator(line->str);
    *header = (table_header){.last_line = found != '\0', .titles = g_ptr_array_new()};
    columns_match(&header->columns, header->titles, choice);
    for (size_t count = 0; found == '\0'; count++) {
        const char *separator = "\t;|,";
        while (*separator != '\0' && strchr(line->str, *separator) == NULL) {
            separator++;
        }
        found = *separator;
        if (found == '\0' && (count == MOST_TITLE_ROWS || !text_read_line(text, line))) {
            found = ' ';
        }
    }
    header->layout = (row_layout){.separator = found, .by_words = true};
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
    for (const char *next = declared[0] != '\0' ? declared : ",;\t|";
         *next != '\0' && !is_certain(&best.header); next++) {
        search_with(&best, text, (row_layout){.separator = *next}, choice);
        if (!is_complete(&best.header) && text_failed(text, error)) {
            header_clear(&best.header);
            return HEADER_FAULTY;
        }
    }
    if (!is_complete(&best.header) && declared[0] == '\0') {
        search_with(&best, text, (row_layout){.separator = ' '}, choice);
        search_with(&best, text, (row_layout){.separator = ' ', .by_words = true}, choice);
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
        read_units_row(header, text);
        return HEADER_FOUND;
    }
    return is_complete(header) ? HEADER_FAULTY : HEADER_MISSING;
}
