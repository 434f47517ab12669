/* Error messages, with a suggestion for a mistyped name. */
#include "cli/command.h"
#include "cli/output.h"

#include <stdio.h>
#include <string.h>

cli_exit cli_complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    char *printable = cli_printable(message);
    cli_progress_end();
    fprintf(stderr, "reslot: %s\n", printable);
    g_free(printable);
    g_free(message);
    return CLI_BAD_INPUT;
}

enum { COMPARED_LETTERS = 40 };

/* The fewest insertions, deletions, changes and swaps of neighbours, ignoring case. */
static size_t edit_distance(const char *from, const char *to)
{
    const size_t rows = MIN(strlen(from), COMPARED_LETTERS);
    const size_t columns = MIN(strlen(to), COMPARED_LETTERS);
    size_t edits[COMPARED_LETTERS + 1][COMPARED_LETTERS + 1] = {{0}};
    for (size_t row = 0; row <= rows; row++) {
        for (size_t column = 0; column <= columns; column++) {
            size_t fewest = MAX(row, column);
            if (row > 0 && column > 0) {
                const bool differ = g_ascii_tolower(from[row - 1]) != to[column - 1];
                fewest = MIN(edits[row - 1][column], edits[row][column - 1]) + 1;
                fewest = MIN(fewest, edits[row - 1][column - 1] + differ);
            }
            if (row > 1 && column > 1 && from[row - 1] == to[column - 2] &&
                from[row - 2] == to[column - 1]) {
                fewest = MIN(fewest, edits[row - 2][column - 2] + 1);
            }
            edits[row][column] = fewest;
        }
    }
    return edits[rows][columns];
}

/* Null when nothing is near enough to be what was meant. */
static const char *nearest_name(const char *given, const GPtrArray *known)
{
    const size_t letters = strlen(given) - strspn(given, "-");
    const char *nearest = NULL;
    size_t fewest = letters / 2 + 1;
    for (guint index = 0; index < known->len; index++) {
        const char *name = g_ptr_array_index(known, index);
        const bool abbreviates = letters >= 3 && g_str_has_prefix(name, given);
        const size_t edits = abbreviates ? 1 : edit_distance(given, name);
        if (edits < fewest) {
            fewest = edits;
            nearest = name;
        }
    }
    return nearest;
}

cli_exit cli_complain_unknown(const char *kind, const char *given, const GPtrArray *known)
{
    const char *nearest = nearest_name(given, known);
    if (nearest != NULL) {
        return cli_complain("unknown %s '%s'. Did you mean '%s'?", kind, given, nearest);
    }
    GString *list = g_string_new(NULL);
    for (guint index = 0; index < known->len; index++) {
        g_string_append_printf(list, "%s%s", index == 0 ? "" : ", ",
                               (const char *)g_ptr_array_index(known, index));
    }
    cli_complain("unknown %s '%s'. The choices are: %s", kind, given, list->str);
    g_string_free(list, TRUE);
    return CLI_BAD_INPUT;
}
