#include "cli/input/table/record.h"

#include "cli/input/guard.h"

#include <string.h>

typedef enum row_kind { ROW_IDLE, ROW_OPERATION, ROW_TOO_WIDE } row_kind;

static row_kind pick_cells(row_reader *rows, const table_header *header, table_cells *cells)
{
    const size_t *columns = header->columns.index;
    const bool schedule = header_has(header, COLUMN_SLOT);
    size_t filled = 0, width = 0, titles_repeated = 0;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        cells->text[role] = "";
    }
    for (size_t index = 0; index < rows_count(rows); index++) {
        char *cell = rows_cell(rows, index);
        const bool is_name = index == columns[COLUMN_ID];
        const char *text = is_name && schedule ? guard_removed(cell)
                                               : text_trim(is_name ? cell : text_simplify(cell));
        if (*text == '\0') {
            continue;
        }
        filled++;
        width = index + 1;
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            cells->text[role] = columns[role] == index ? text : cells->text[role];
        }
        titles_repeated += (index == columns[COLUMN_START] || index == columns[COLUMN_END]) &&
                           index < header->titles->len &&
                           g_str_equal(text, header->titles->pdata[index]);
    }
    const bool comment =
        *rows_cell(rows, 0) == '#' && *cells->text[COLUMN_END] == '\0' && filled == 1;
    if (filled == 0 || comment || titles_repeated == 2) {
        return ROW_IDLE;
    }
    return header->line != 0 && width > header->titles->len ? ROW_TOO_WIDE : ROW_OPERATION;
}

oracle_read cells_next(row_reader *rows, const table_header *header, table_cells *cells,
                       oracle_error *error)
{
    row_kind kind = ROW_IDLE;
    while (kind == ROW_IDLE) {
        const oracle_read result = rows_next(rows, error);
        if (result != ORACLE_READ_OK) {
            return result;
        }
        cells->line = rows_line(rows);
        kind = pick_cells(rows, header, cells);
    }
    if (kind == ROW_TOO_WIDE) {
        fault_at(error, cells->line,
                 "the row has %zu cells and the header %u. Put a value in double quotes if it "
                 "holds a '%c'",
                 rows_count(rows), header->titles->len, header->separator);
        return ORACLE_READ_ERROR;
    }
    return ORACLE_READ_OK;
}

void record_init(table_record *record)
{
    mpq_inits(record->start, record->end, record->length, record->slot, NULL);
}

void record_clear(table_record *record)
{
    mpq_clears(record->start, record->end, record->length, record->slot, NULL);
}

static bool read_verb(const char *text, oracle_verb *verb, oracle_error *error)
{
    static const struct {
        const char *word;
        oracle_verb verb;
    } words[] = {{"", ORACLE_INSERT},       {"insert", ORACLE_INSERT}, {"add", ORACLE_INSERT},
                 {"delete", ORACLE_DELETE}, {"remove", ORACLE_DELETE}, {"cancel", ORACLE_DELETE}};
    for (size_t index = 0; index < G_N_ELEMENTS(words); index++) {
        if (g_ascii_strcasecmp(text, words[index].word) == 0) {
            *verb = words[index].verb;
            return true;
        }
    }
    fault_set(error, "is neither insert nor delete. If that column means something else, leave it "
                     "out with --columns op=");
    return fault_in_value(error, "op", text);
}

static bool check_name(const char *name, oracle_verb verb, const table_header *header,
                       oracle_error *error)
{
    if (!header_has(header, COLUMN_ID)) {
        return verb != ORACLE_DELETE ||
               fault_set(error, "a deletion needs an id column. Name it with --columns id=TITLE");
    }
    if (strlen(name) > ORACLE_NAME_MAX) {
        return fault_set(error, "the id is longer than the limit of %d bytes", ORACLE_NAME_MAX);
    }
    return *name != '\0' || fault_set(error, "the id is empty. Give every task one");
}

static bool read_time(const table_cells *cells, column_role role, notation *times, mpq_ptr value,
                      oracle_error *error)
{
    const char *text = cells->text[role], *name = column_role_name(role);
    if (*text == '\0') {
        return fault_set(error, "the %s is empty. Every task needs a start and an end", name);
    }
    return notation_read_time(times, text, value, error) || fault_in_value(error, name, text);
}

static bool read_window(table_record *record, const table_cells *cells, notation *times,
                        oracle_error *error)
{
    if (!read_time(cells, COLUMN_START, times, record->start, error) ||
        !read_time(cells, COLUMN_END, times, record->end, error)) {
        return false;
    }
    return mpq_cmp(record->start, record->end) <= 0 ||
           fault_set(error,
                     "the end, %s, is before the start, %s. Was a length typed as the end?%s",
                     cells->text[COLUMN_END], cells->text[COLUMN_START],
                     times->style.kind == TIME_CLOCK
                         ? " If the window passes midnight, write 25:00 for 1:00, or add dates"
                         : "");
}

static bool read_place(table_record *record, const table_cells *cells, notation *times,
                       oracle_error *error)
{
    const char *text = cells->text[COLUMN_PROCESSOR];
    guint64 processor = 0;
    if (*text != '\0' &&
        !g_ascii_string_to_unsigned(text, 10, 0, ORACLE_PROCESSORS_MAX - 1, &processor, NULL)) {
        fault_set(error, "is not a whole number from 0 to %u", ORACLE_PROCESSORS_MAX - 1);
        return fault_in_value(error, "processor", text);
    }
    record->verb = ORACLE_LOAD;
    record->processor = (uint32_t)processor;
    return read_time(cells, COLUMN_SLOT, times, record->slot, error);
}

bool record_read(table_record *record, const table_cells *cells, const table_header *header,
                 notation *times, oracle_error *error)
{
    error->line = cells->line;
    if (!read_verb(cells->text[COLUMN_OP], &record->verb, error) ||
        !check_name(cells->text[COLUMN_ID], record->verb, header, error)) {
        return false;
    }
    if (record->verb == ORACLE_DELETE) {
        return true;
    }
    if (!read_window(record, cells, times, error)) {
        return false;
    }
    const char *length = cells->text[COLUMN_LENGTH];
    record->has_length = *length != '\0';
    if (record->has_length &&
        !notation_read_length(times, length, header->columns.unit[COLUMN_LENGTH], record->length,
                              error)) {
        return fault_in_value(error, "length", length);
    }
    return *cells->text[COLUMN_SLOT] == '\0' || read_place(record, cells, times, error);
}
