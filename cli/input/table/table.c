#include "cli/input/table/state.h"

#include <inttypes.h>
#include <string.h>

table_reader *table_open(text_stream *text, table_header *header, const input_options *options,
                         notation *times, oracle_error *error)
{
    table_reader *table = g_new(table_reader, 1);
    *table =
        (table_reader){.text = text,
                       .header = header,
                       .options = options,
                       .times = times,
                       .name = g_string_new(""),
                       .reading.notes = g_ptr_array_new_with_free_func(g_free),
                       .subjects = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    cells_init(&table->cells, header, options);
    window_init(&table->window, &table->cells, times);
    record_init(&table->record);
    processors_init(&table->reading.processors);
    tick_finder_init(&table->ticks);
    preamble_init(&table->preamble);
    mpq_inits(table->length, table->sum_of_ends, table->now, NULL);
    if (!table_check(table, error)) {
        g_clear_pointer(&table, table_close);
    }
    return table;
}

void table_close(table_reader *table)
{
    survey_clear(&table->survey);
    cells_clear(&table->cells);
    window_clear(&table->window);
    record_clear(&table->record);
    processors_clear(&table->reading.processors);
    tick_finder_clear(&table->ticks);
    preamble_clear(&table->preamble);
    mpq_clears(table->length, table->sum_of_ends, table->now, NULL);
    g_free(table->reading.columns);
    g_string_free(table->name, true);
    g_ptr_array_unref(table->reading.notes);
    g_hash_table_unref(table->subjects);
    g_free(table);
}

const table_reading *table_reading_of(const table_reader *table) { return &table->reading; }

static bool convert_time(table_reader *table, mpq_ptr time, oracle_time *ticks)
{
    seconds_add(time, -table->times->origin);
    return tick_finder_convert(&table->ticks, time, ticks);
}

static bool convert(table_reader *table, oracle_statement *statement)
{
    table_record *record = &table->record;
    if (record->verb == ORACLE_LOAD) {
        const processor_list *processors = &table->reading.processors;
        statement->place.processor =
            processors_index(processors, table->cells.text[COLUMN_PROCESSOR]);
        if (statement->place.processor >= processors->count ||
            !convert_time(table, record->slot, &statement->place.slot)) {
            return false;
        }
    }
    return convert_time(table, record->start, &statement->task.start) &&
           convert_time(table, record->end, &statement->task.end) &&
           (!record_is_task(record) ||
            tick_finder_convert(&table->ticks, record->length, &statement->task.length));
}

/* A calendar has many meetings of one subject: Standup, Standup (2) and so on. For g_free. */
static char *distinct_subject(table_reader *table, const char *subject)
{
    enum { SUFFIX_ROOM = sizeof " (4294967295)" };
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(table->subjects, subject));
    const char *end = subject + strlen(subject);
    while (end - subject > ORACLE_NAME_MAX - SUFFIX_ROOM) {
        end = g_utf8_prev_char(end);
    }
    char *name = g_strdup(subject);
    while (g_hash_table_contains(table->subjects, name)) {
        g_free(name);
        name = g_strdup_printf("%.*s (%u)", (int)(end - subject), subject, ++count);
    }
    g_hash_table_insert(table->subjects, g_strdup(name), GUINT_TO_POINTER(1));
    g_hash_table_insert(table->subjects, g_strdup(subject), GUINT_TO_POINTER(MAX(count, 1)));
    return name;
}

static void name_row(table_reader *table)
{
    const char *name = table->cells.text[COLUMN_ID];
    if (*name == '\0') {
        g_string_printf(table->name, "%" PRIu64, table->rows_read);
    } else {
        g_string_assign(table->name, name);
    }
    if (table->header->columns.ids_repeat) {
        char *distinct = distinct_subject(table, table->name->str);
        g_string_assign(table->name, distinct);
        g_free(distinct);
    }
}

static oracle_read next_row(table_reader *table, oracle_statement *statement, oracle_error *error)
{
    const oracle_read result = table_read_record(table, error);
    if (result != ORACLE_READ_OK) {
        return result;
    }
    *statement = (oracle_statement){.verb = table->record.verb, .line = table->cells.line};
    if (oracle_verb_has_times(statement->verb) && !convert(table, statement)) {
        fault_set(error, "the file changed while it was being read");
        return ORACLE_READ_ERROR;
    }
    name_row(table);
    table->pin_is_due = table->record.pinned;
    return ORACLE_READ_OK;
}

void table_drop_row(table_reader *table) { table->pin_is_due = false; }

oracle_read table_next(table_reader *table, oracle_names *names, oracle_statement *statement,
                       oracle_error *error)
{
    if (!table->begun) {
        table->begun = true;
        *statement =
            (oracle_statement){.verb = ORACLE_BEGIN, .processors = table->reading.processors.count};
        tick_finder_convert(&table->ticks, table->length, &statement->task.length);
        return ORACLE_READ_OK;
    }
    if (preamble_next(&table->preamble, statement)) {
        return ORACLE_READ_OK;
    }
    oracle_read result = ORACLE_READ_OK;
    if (table->pin_is_due) {
        table->pin_is_due = false;
        *statement = (oracle_statement){.verb = ORACLE_PIN, .line = table->cells.line};
    } else {
        result = next_row(table, statement, error);
    }
    if (result == ORACLE_READ_OK && oracle_verb_has_name(statement->verb)) {
        statement->id = oracle_names_intern(names, table->name->str);
    }
    return result;
}
