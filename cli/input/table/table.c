#include "cli/input/table/table.h"

#include "cli/input/table/record.h"
#include "cli/input/ticks.h"

#include <inttypes.h>
#include <string.h>

struct table_reader {
    text_stream *text;
    const table_header *header;
    const input_options *options;
    notation *times;
    bool latest_start;

    row_reader *rows;
    table_cells cells;
    table_record record;
    uint64_t rows_read;
    bool begun;

    tick_finder ticks;
    mpq_t length;        /* the common one; zero until it is known */
    bool length_is_used; /* by some task */
    mpq_t sum_of_ends;
    uint32_t processors;
    bool fractions, any_length_cell;
};

static void restart(table_reader *table)
{
    g_clear_pointer(&table->rows, rows_close);
    table->rows =
        rows_open(table->text, table->header->separator, ROWS_STRICT, table->header->last_line);
    table->rows_read = 0;
}

static bool apply_header(table_reader *table, oracle_error *error)
{
    const column_map *columns = &table->header->columns;
    error->line = table->header->line;
    table->latest_start = table->options->latest_start || columns->end_meaning != END_OF_WINDOW;
    if (columns->end_meaning == END_IN_DOUBT && !table->options->latest_start) {
        return fault_set(error,
                         "the column 'latest' is ambiguous. Give --latest-start if it is the "
                         "last start, or --columns end=latest if it is the last finish");
    }
    static const column_role timed[] = {COLUMN_START, COLUMN_END, COLUMN_SLOT};
    for (size_t index = 0; index < G_N_ELEMENTS(timed); index++) {
        const time_unit *unit = columns->unit[timed[index]], *known = table->times->number_unit;
        if (unit != NULL && known != NULL && unit != known) {
            return fault_set(error, "times are counted both in %s and in %s. Use one unit for all",
                             known->symbol, unit->symbol);
        }
        table->times->number_unit = unit != NULL ? unit : known;
    }
    table->times->numbers.semicolons = table->header->separator == ';';
    return true;
}

/* The first pass. A fault ends it early, and the second reports that or an earlier one. */
static void survey(table_reader *table)
{
    static const column_role valued[] = {COLUMN_START, COLUMN_END, COLUMN_LENGTH, COLUMN_SLOT};
    oracle_error ignored;
    restart(table);
    while (cells_next(table->rows, table->header, &table->cells, &ignored) == ORACLE_READ_OK) {
        for (size_t index = 0; index < G_N_ELEMENTS(valued); index++) {
            const char *text = table->cells.text[valued[index]];
            notation_observe(table->times, text, table->cells.line);
            table->fractions |= strchr(text, '/') != NULL && numeral_plausible(text);
        }
        table->any_length_cell |= *table->cells.text[COLUMN_LENGTH] != '\0';
    }
}

/* Called at the first task, when the kind of times is known, or at the end if there is none. */
static bool settle_length(table_reader *table, oracle_error *error)
{
    if (table->options->length != NULL) {
        return input_options_length(table->options, table->times, table->length, error) &&
               tick_finder_add(&table->ticks, table->length, 0, error);
    }
    if (table->record.has_length) {
        mpq_set(table->length, table->record.length);
        return true;
    }
    mpq_set_ui(table->length, 1, 1);
    return notation_is_numeric(table->times) || table->any_length_cell ||
           fault_at(error, 0,
                    "the tasks have no length. Give one as in --length 30m, or add a "
                    "column titled length");
}

static bool complete_task(table_reader *table, oracle_error *error)
{
    table_record *record = &table->record;
    if (mpq_sgn(table->length) == 0 && !settle_length(table, error)) {
        return false;
    }
    if (!record->has_length && table->any_length_cell && table->options->length == NULL) {
        return fault_set(error, "the length is empty. Fill it in, or give --length for such rows");
    }
    if (!record->has_length) {
        mpq_set(record->length, table->length);
    }
    table->length_is_used |= mpq_equal(record->length, table->length) != 0;
    if (table->latest_start) {
        mpq_add(record->end, record->end, record->length);
    }
    return true;
}

static oracle_read read_record(table_reader *table, oracle_error *error)
{
    const oracle_read result = cells_next(table->rows, table->header, &table->cells, error);
    if (result != ORACLE_READ_OK) {
        return result;
    }
    table->rows_read++;
    const bool good =
        record_read(&table->record, &table->cells, table->header, table->times, error) &&
        (table->record.verb == ORACLE_DELETE || complete_task(table, error));
    return good ? ORACLE_READ_OK : ORACLE_READ_ERROR;
}

static bool measure_task(table_reader *table, oracle_error *error)
{
    const table_record *record = &table->record;
    const uint64_t line = table->cells.line, stated = table->options->processors;
    if (record->verb == ORACLE_LOAD) {
        if (stated != 0 && record->processor >= stated) {
            return fault_set(error,
                             "there is no processor %u: they count from 0, and --processors "
                             "is %" PRIu64,
                             record->processor, stated);
        }
        table->processors = MAX(table->processors, record->processor + 1);
    }
    return tick_finder_add(&table->ticks, record->start, line, error) &&
           tick_finder_add(&table->ticks, record->end, line, error) &&
           tick_finder_add(&table->ticks, record->length, line, error) &&
           (record->verb != ORACLE_LOAD ||
            tick_finder_add(&table->ticks, record->slot, line, error));
}

/* A spreadsheet's row of sums would pass for one more task. */
static bool check_not_total(table_reader *table, oracle_error *error)
{
    const char *name = table->cells.text[COLUMN_ID];
    const bool total = table->rows_read > 2 &&
                       mpq_cmp(table->record.end, table->sum_of_ends) == 0 &&
                       (strcasestr(name, "total") != NULL || strcasestr(name, "sum") == name);
    mpq_add(table->sum_of_ends, table->sum_of_ends, table->record.end);
    return !total ||
           fault_set(error, "this looks like a row of totals. Remove it, or rename the task");
}

/* The second pass. */
static bool check(table_reader *table, oracle_error *error)
{
    restart(table);
    oracle_read result = ORACLE_READ_OK;
    while ((result = read_record(table, error)) == ORACLE_READ_OK) {
        if (table->record.verb != ORACLE_DELETE &&
            !(measure_task(table, error) && check_not_total(table, error))) {
            return false;
        }
    }
    if (result == ORACLE_READ_ERROR) {
        return false;
    }
    if (mpq_sgn(table->length) == 0) {
        return settle_length(table, error);
    }
    return table->length_is_used ||
           fault_at(error, table->header->line,
                    "--length %s applies to no task, since every row has another length of its "
                    "own. Drop the flag, or leave that column out with --columns length=",
                    table->options->length);
}

table_reader *table_open(text_stream *text, const table_header *header,
                         const input_options *options, notation *times, oracle_error *error)
{
    table_reader *table = g_new(table_reader, 1);
    *table = (table_reader){.text = text,
                            .header = header,
                            .options = options,
                            .times = times,
                            .processors = (uint32_t)MAX(options->processors, 1)};
    record_init(&table->record);
    tick_finder_init(&table->ticks);
    mpq_inits(table->length, table->sum_of_ends, NULL);
    if (apply_header(table, error)) {
        survey(table);
        if (check(table, error)) {
            restart(table);
            return table;
        }
    }
    table_close(table);
    return NULL;
}

void table_close(table_reader *table)
{
    g_clear_pointer(&table->rows, rows_close);
    record_clear(&table->record);
    tick_finder_clear(&table->ticks);
    mpq_clears(table->length, table->sum_of_ends, NULL);
    g_free(table);
}

oracle_scale table_scale(const table_reader *table)
{
    return (oracle_scale){mpz_get_si(table->ticks.ticks_per_unit), table->fractions};
}

static bool convert_task(table_reader *table, oracle_statement *statement)
{
    const table_record *record = &table->record;
    tick_finder *ticks = &table->ticks;
    statement->place.processor = record->verb == ORACLE_LOAD ? record->processor : 0;
    return tick_finder_convert(ticks, record->start, &statement->task.start) &&
           tick_finder_convert(ticks, record->end, &statement->task.end) &&
           tick_finder_convert(ticks, record->length, &statement->task.length) &&
           (record->verb != ORACLE_LOAD ||
            tick_finder_convert(ticks, record->slot, &statement->place.slot));
}

oracle_read table_next(table_reader *table, oracle_names *names, oracle_statement *statement,
                       oracle_error *error)
{
    if (!table->begun) {
        table->begun = true;
        *statement = (oracle_statement){.verb = ORACLE_BEGIN, .processors = table->processors};
        tick_finder_convert(&table->ticks, table->length, &statement->task.length);
        return ORACLE_READ_OK;
    }
    const oracle_read result = read_record(table, error);
    if (result != ORACLE_READ_OK) {
        return result;
    }
    *statement = (oracle_statement){.verb = table->record.verb, .line = table->cells.line};
    if (statement->verb != ORACLE_DELETE && !convert_task(table, statement)) {
        fault_set(error, "the file changed while it was being read");
        return ORACLE_READ_ERROR;
    }
    char number[sizeof "18446744073709551615"];
    const char *name = table->cells.text[COLUMN_ID];
    if (*name == '\0') {
        g_snprintf(number, sizeof number, "%" PRIu64, table->rows_read);
        name = number;
    }
    statement->id = oracle_names_intern(names, name);
    return ORACLE_READ_OK;
}
