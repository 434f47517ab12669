#include "cli/input/table/account.h"

enum { MOST_LISTED = 30, MOST_TITLE_CHARACTERS = 40 };

static void append_title(GString *text, const table_header *header, size_t index)
{
    const char *title = header_title(header, index);
    if (*title == '\0') {
        g_string_append_printf(text, "column %zu", index + 1);
        return;
    }
    const bool shortened = g_utf8_strlen(title, -1) > MOST_TITLE_CHARACTERS;
    char *shown = shortened ? g_utf8_substring(title, 0, MOST_TITLE_CHARACTERS) : g_strdup(title);
    g_string_append_printf(text, "'%s%s'", shown, shortened ? "..." : "");
    g_free(shown);
}

static bool append_roles(GString *text, const table_header *header)
{
    bool obvious = true;
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        const table_column *column = &header->columns.of[role];
        for (size_t part = 0; part < column->count; part++) {
            g_string_append(text, part > 0 ? " + " : text->len > 0 ? ", " : "read ");
            append_title(text, header, column->parts[part]);
            obvious &= g_ascii_strcasecmp(header_title(header, column->parts[part]),
                                          column_role_name(role)) == 0;
        }
        if (column->count > 0) {
            g_string_append_printf(text, " as %s", column_role_name(role));
        }
    }
    return obvious;
}

char *account_of_columns(const table_header *header, const table_survey *survey, bool *obvious)
{
    GString *text = g_string_new("");
    *obvious = append_roles(text, header);
    size_t ignored = 0;
    for (size_t index = 0; index < survey->columns->len; index++) {
        const column_look *column = &g_array_index(survey->columns, column_look, index);
        if (columns_use(&header->columns, COLUMN_ID, index) ||
            (column->filled == 0 && *header_title(header, index) == '\0') ||
            ignored++ >= MOST_LISTED) {
            continue;
        }
        g_string_append(text, ignored == 1 ? "; ignored " : ", ");
        append_title(text, header, index);
        if (!column->varies && column_looks(column, LOOK_DAY, LOOK_ZONE)) {
            g_string_append(text, " (the same in every row)");
        }
    }
    if (ignored > MOST_LISTED) {
        g_string_append_printf(text, " and %zu more", ignored - MOST_LISTED);
    }
    *obvious &= ignored == 0;
    return g_string_free(text, false);
}
