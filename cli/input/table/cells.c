#include "cli/input/table/cells.h"

#include "cli/input/guard.h"

#include <string.h>

enum { MOST_DAY_DIGITS = 3, COMPACT_DATE_DIGITS = 8 };

void cells_init(table_cells *cells, const table_header *header, const input_options *options)
{
    *cells = (table_cells){.header = header, .options = options};
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        cells->joined[role] = g_string_new("");
        cells->respelled[role] = g_string_new("");
        cells->dates[role] = g_string_new("");
    }
}

void cells_clear(table_cells *cells)
{
    g_clear_pointer(&cells->rows, rows_close);
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        g_string_free(cells->joined[role], true);
        g_string_free(cells->respelled[role], true);
        g_string_free(cells->dates[role], true);
    }
}

void cells_restart(table_cells *cells, text_stream *text)
{
    g_clear_pointer(&cells->rows, rows_close);
    cells->rows = rows_open(text, &cells->header->layout, ROWS_STRICT, cells->header->last_line);
}

static const char *cell_at(table_cells *cells, column_role role, size_t index)
{
    char *cell = rows_cell(cells->rows, index);
    if (role == COLUMN_ID && header_has(cells->header, COLUMN_SLOT) &&
        !cells->header->columns.lone_slot) {
        return guard_removed(cell);
    }
    if (role == COLUMN_PROCESSOR) {
        return guard_removed(text_trim(text_simplify(cell)));
    }
    return text_trim(role == COLUMN_ID ? cell : text_simplify(cell));
}

static const char *pick(table_cells *cells, column_role role)
{
    const table_column *column = &cells->header->columns.of[role];
    if (column->count <= 1) {
        return column->count == 0 ? "" : cell_at(cells, role, column->parts[0]);
    }
    GString *joined = g_string_truncate(cells->joined[role], 0);
    for (size_t part = 0; part < column->count; part++) {
        const char *text = cell_at(cells, role, column->parts[part]);
        g_string_append(joined, joined->len > 0 && *text != '\0' ? " " : "");
        g_string_append(joined, text);
    }
    return joined->str;
}

static bool repeats_title(table_cells *cells, column_role role)
{
    const size_t index = cells->header->columns.of[role].parts[0];
    return index < cells->header->titles->len &&
           g_str_equal(cell_at(cells, role, index), cells->header->titles->pdata[index]);
}

/* `width` receives the number of cells up to the last that is filled. */
static bool is_idle(table_cells *cells, size_t *width)
{
    size_t filled = 0;
    bool ruled = true;
    for (size_t index = 0; index < rows_count(cells->rows); index++) {
        const char *cell = rows_cell(cells->rows, index);
        if (!text_is_blank(cell)) {
            filled++;
            *width = index + 1;
            ruled = ruled && cell[strspn(cell, "-=+:` ")] == '\0';
        }
    }
    const char *first = rows_cell(cells->rows, 0);
    const bool comment = filled == 1 && *cells->text[COLUMN_END] == '\0' &&
                         (*first == '#' || g_pattern_match_simple("(* row*)", first));
    return ruled || comment ||
           (repeats_title(cells, COLUMN_START) && repeats_title(cells, COLUMN_END));
}

oracle_read cells_next(table_cells *cells, oracle_error *error)
{
    const table_header *header = cells->header;
    size_t width = 0;
    do {
        const oracle_read result = rows_next(cells->rows, error);
        if (result != ORACLE_READ_OK) {
            return result;
        }
        cells->line = rows_line(cells->rows);
        for (column_role role = 0; role < COLUMN_ROLES; role++) {
            cells->text[role] = pick(cells, role);
        }
    } while (is_idle(cells, &width));
    if (header->line != 0 && width > header->titles->len) {
        fault_at(error, cells->line,
                 "the row has %zu cells and the header %u. Put a value in double quotes if it "
                 "holds a '%c'",
                 rows_count(cells->rows), header->titles->len, header->layout.separator);
        return ORACLE_READ_ERROR;
    }
    return ORACLE_READ_OK;
}

const time_format *cells_format(const table_cells *cells, column_role role)
{
    const time_format *stated =
        role == COLUMN_LENGTH ? &cells->options->length_format : &cells->options->time_format;
    const table_column *columns = cells->header->columns.of;
    const time_format *own = &columns[role].hint.format;
    if (stated->kind != FORMAT_UNSTATED) {
        return stated;
    }
    /* A remark on the start holds for the other times too. */
    return own->kind != FORMAT_UNSTATED || role == COLUMN_LENGTH
               ? own
               : &columns[COLUMN_START].hint.format;
}

/* In a column of dates, a plain number is a date or a day. */
static const char *respell_day(const char *text, GString *buffer)
{
    const size_t digits = strspn(text, DIGITS);
    if (digits == 0 || text[digits] != '\0') {
        return text;
    }
    if (digits == COMPACT_DATE_DIGITS) {
        g_string_printf(buffer, "%.4s-%.2s-%s", text, text + 4, text + 6);
    } else {
        g_string_printf(buffer, "%s%s", digits <= MOST_DAY_DIGITS ? "day " : "", text);
    }
    return buffer->str;
}

static void find_date(const table_cells *cells, column_role role, time_cell *time)
{
    const bool own = role == COLUMN_END && *cells->text[COLUMN_END_DATE] != '\0';
    time->date_role = *cells->text[COLUMN_START_DATE] != '\0' ? COLUMN_START_DATE : COLUMN_DATE;
    time->date_role = own ? COLUMN_END_DATE : time->date_role;
    time->date = cells->text[time->date_role];
    const table_column *start = &cells->header->columns.of[COLUMN_START];
    const table_column *column = &cells->header->columns.of[role];
    const bool joined_alike =
        column->count > 1 && column->count == start->count &&
        memcmp(column->parts, start->parts, (column->count - 1) * sizeof *column->parts) == 0;
    time->borrowed = role != COLUMN_START && !own && (*time->date != '\0' || joined_alike);
}

bool cells_time(table_cells *cells, column_role role, time_cell *time, oracle_error *error)
{
    const time_format *format = cells_format(cells, role);
    const char *given = scan_is_one_of(cells->text[role], " all-day allday ") ||
                                g_ascii_strcasecmp(cells->text[role], "all day") == 0
                            ? ""
                            : cells->text[role];
    find_date(cells, role, time);
    const char *date = time->date;
    if (*date != '\0' && *given != '\0' && format_has_date(format) && format_has_clock(format)) {
        g_string_printf(cells->dates[role], "%s %s", date, given);
        given = cells->dates[role]->str;
        time->date = date = "";
    } else if (format_has_date(format) || format->kind == FORMAT_SERIAL) {
        time->date = format_respell(format, date, cells->dates[role], error);
    } else {
        time->date = respell_day(date, cells->dates[role]);
    }
    if (time->date == NULL) {
        return fault_in_value(error, column_role_name(time->date_role), date);
    }
    time->time = *date != '\0' && !format_has_clock(format)
                     ? given
                     : format_respell(format, given, cells->respelled[role], error);
    return time->time != NULL || fault_in_value(error, column_role_name(role), given);
}

const char *cells_length(table_cells *cells, oracle_error *error)
{
    return format_respell(cells_format(cells, COLUMN_LENGTH), cells->text[COLUMN_LENGTH],
                          cells->respelled[COLUMN_LENGTH], error);
}

static bool refuse_word(const table_cells *cells, column_role role, const char *cause,
                        oracle_error *error)
{
    fault_set(error,
              "%s. If that column means something else, leave it out with --columns %s=", cause,
              column_role_name(role));
    return fault_in_value(error, column_role_name(role), cells->text[role]);
}

bool cells_flag(const table_cells *cells, column_role role, bool *flag, oracle_error *error)
{
    const char *text = cells->text[role];
    *flag = *text != '\0' && scan_is_one_of(text, " yes y true t 1 x on pinned ");
    return *flag || *text == '\0' || scan_is_one_of(text, " no n false f 0 - off ") ||
           refuse_word(cells, role, "is neither yes nor no", error);
}

bool cells_verb(const table_cells *cells, oracle_verb *verb, oracle_error *error)
{
    static const char *const words[ORACLE_VERB_COUNT] = {
        [ORACLE_INSERT] = " insert add ", [ORACLE_DELETE] = " delete remove cancel ",
        [ORACLE_NOW] = " now ",           [ORACLE_UPDATE] = " update ",
        [ORACLE_PIN] = " pin ",           [ORACLE_UNPIN] = " unpin ",
        [ORACLE_CLOSE] = " close "};
    const char *text = cells->text[COLUMN_OP];
    for (*verb = ORACLE_INSERT; *verb < ORACLE_VERB_COUNT; (*verb)++) {
        if (*text == '\0' || (words[*verb] != NULL && scan_is_one_of(text, words[*verb]))) {
            return true;
        }
    }
    return refuse_word(cells, COLUMN_OP, "is not insert, delete, update, pin, unpin, close or now",
                       error);
}
