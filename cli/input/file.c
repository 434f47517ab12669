#include "cli/input/file.h"

#include "cli/input/foreign.h"

#include <string.h>

/* What the first line that is neither blank nor a comment suggests. */
typedef enum opening { OPENS_NEVER, OPENS_AS_TRACE, OPENS_WITH_CELLS, OPENS_OTHERWISE } opening;

static opening read_opening(text_stream *text)
{
    GString *line = g_string_new("");
    opening found = OPENS_NEVER;
    while (text_read_line(text, line) && line->len <= ORACLE_LINE_MAX) {
        const bool has_cells = strpbrk(line->str, ",;|\t") != NULL;
        const char *words = text_trim(text_simplify(line->str));
        if (*words != '\0' && *words != '#') {
            found = has_cells ? OPENS_WITH_CELLS : OPENS_OTHERWISE;
            found = trace_input_recognizes(words) ? OPENS_AS_TRACE : found;
            break;
        }
    }
    g_string_free(line, true);
    return found;
}

static bool open_either(input_file *file, byte_source *source, file_hint hint, oracle_error *error)
{
    const input_options *options = file->options;
    const opening opens = read_opening(file->text);
    if (text_failed(file->text, error)) {
        return false;
    }
    /* A title such as "Delete after use" may stand above a header, so a file's name counts too. */
    const bool said_table = hint == FILE_NAMED_TABLE || options->columns.given;
    /* A program on a pipe may be waiting to hear that its first line is wrong. */
    const bool may_wait =
        hint != FILE_LIVE || source_is_complete(source) || options->length != NULL;
    if (said_table || opens == OPENS_WITH_CELLS || (opens == OPENS_OTHERWISE && may_wait)) {
        const header_search search =
            header_find(&file->header, file->text, &options->columns, error);
        if (search == HEADER_FOUND) {
            file->table = table_open(file->text, &file->header, options, &file->times, error);
            return file->table != NULL;
        }
        if (search == HEADER_FAULTY || opens == OPENS_WITH_CELLS ||
            (said_table && opens != OPENS_AS_TRACE)) {
            return false;
        }
    }
    const bool live = hint == FILE_LIVE;
    if (live) {
        source_stop_keeping(source);
    }
    return trace_input_open(&file->trace, file->text, options, live, file->names, error);
}

bool input_file_open(input_file *file, byte_source *source, file_hint hint,
                     const input_options *options, oracle_error *error)
{
    *file = (input_file){.options = options,
                         .text = text_open(source, options->encoding),
                         .times = options->notation,
                         .names = oracle_names_new()};
    if (!foreign_check(source, error)) {
        return false;
    }
    if (!open_either(file, source, hint, error)) {
        text_failed(file->text, error);
        return false;
    }
    file->scale = file->table != NULL ? table_reading_of(file->table)->scale : file->trace.scale;
    return true;
}

void input_file_clear(input_file *file)
{
    trace_input_clear(&file->trace);
    g_clear_pointer(&file->table, table_close);
    header_clear(&file->header);
    g_clear_pointer(&file->text, text_close);
    g_clear_pointer(&file->names, oracle_names_free);
}

oracle_read input_file_next(input_file *file, oracle_statement *statement, oracle_error *error)
{
    const oracle_read result = file->table != NULL
                                   ? table_next(file->table, file->names, statement, error)
                                   : trace_input_next(&file->trace, statement, error);
    if (result != ORACLE_READ_OK) {
        return text_failed(file->text, error) ? ORACLE_READ_ERROR : result;
    }
    if ((statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD) &&
        oracle_names_count(file->names) > file->options->most_tasks) {
        fault_at(error, statement->line,
                 "this passes the limit of %" G_GUINT64_FORMAT
                 " tasks at once. If there is memory for more, raise it with --max-tasks",
                 file->options->most_tasks);
        return ORACLE_READ_ERROR;
    }
    return ORACLE_READ_OK;
}
