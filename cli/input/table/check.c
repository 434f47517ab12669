/* The second pass over a table: every row is read, and what holds for all of them is settled. */
#include "cli/input/table/account.h"
#include "cli/input/table/doubts.h"
#include "cli/input/table/state.h"

#include <inttypes.h>
#include <string.h>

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
        const time_unit *unit = columns->of[timed[index]].hint.unit,
                        *known = table->times->number_unit;
        if (unit != NULL && known != NULL && unit != known) {
            return fault_set(error, "times are counted both in %s and in %s. Use one unit for all",
                             known->symbol, unit->symbol);
        }
        table->times->number_unit = unit != NULL ? unit : known;
    }
    return true;
}

/* The word "slot" alone could title anything, so such a column has to hold what slots do. */
static bool check_slot(table_reader *table, oracle_error *error)
{
    const table_record *record = &table->record;
    if (table->header->columns.lone_slot &&
        (mpq_cmp(record->slot, record->start) < 0 || mpq_cmp(record->slot, record->end) > 0)) {
        fault_set(error, "is outside its window. If that column does not hold the times at which "
                         "tasks start, leave it out with --columns slot=");
        return fault_in_value(error, "slot", table->cells.text[COLUMN_SLOT]);
    }
    return processors_add(&table->reading.processors, table->cells.text[COLUMN_PROCESSOR],
                          table->cells.line, error);
}

static bool check_clock(table_reader *table, oracle_error *error)
{
    if (table->now_line != 0 && mpq_cmp(table->record.start, table->now) < 0) {
        return fault_set(error, "time cannot go back, and line %" PRIu64 " has a later 'now'",
                         table->now_line);
    }
    mpq_set(table->now, table->record.start);
    table->now_line = table->cells.line;
    return true;
}

static bool measure(table_reader *table, mpq_srcptr time, oracle_error *error)
{
    preamble_cover(&table->preamble, time);
    return tick_finder_add(&table->ticks, time, table->cells.line, error);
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

static bool check_record(table_reader *table, oracle_error *error)
{
    const table_record *record = &table->record;
    if (!oracle_verb_has_times(record->verb)) {
        return true;
    }
    if (!measure(table, record->start, error) || !measure(table, record->end, error)) {
        return false;
    }
    if (!record_is_task(record)) {
        return record->verb != ORACLE_NOW || check_clock(table, error);
    }
    table->widest = MAX(table->widest, seconds_floor(record->end) - seconds_floor(record->start));
    return tick_finder_add(&table->ticks, record->length, table->cells.line, error) &&
           (record->verb != ORACLE_LOAD ||
            (check_slot(table, error) && measure(table, record->slot, error))) &&
           check_not_total(table, error);
}

static bool check_rows(table_reader *table, oracle_error *error)
{
    table_restart(table);
    oracle_read result = ORACLE_READ_OK;
    while ((result = table_read_record(table, error)) == ORACLE_READ_OK) {
        if (!check_record(table, error)) {
            return false;
        }
    }
    if (result == ORACLE_READ_ERROR) {
        return false;
    }
    if (mpq_sgn(table->length) == 0) {
        return table_settle_length(table, error);
    }
    return table->length_is_used ||
           fault_at(error, table->header->line,
                    "--length %s applies to no task, since every row has another length of its "
                    "own. Drop the flag, or leave that column out with --columns length=",
                    table->options->length);
}

static void give_account(table_reader *table)
{
    table_reading *reading = &table->reading;
    for (column_role role = COLUMN_ZONE; !table->window.used_zone_cell && role < COLUMN_ROLES;
         role++) {
        table->header->columns.of[role] = (table_column){0};
    }
    reading->scale =
        (oracle_scale){mpz_get_si(table->ticks.ticks_per_unit), table->survey.fractions};
    reading->first_offset = notation_offset_at(table->times, table->preamble.span.start);
    reading->columns = account_of_columns(table->header, &table->survey, &reading->obvious);
    static const char *const words[ASSUMPTIONS] = {
        [ASSUMED_NEXT_DAY] = "an end before its start is read as on the next day",
        [ASSUMED_WHOLE_DAY] = "an end that is a date includes the whole of that day",
        [ASSUMED_MIDNIGHT] =
            "without --end-date inclusive, a window ends as the date of its end begins",
        [ASSUMED_EMPTY] = "a window that ends at the time of its start is empty, not 24 hours long",
        [ASSUMED_LAST_DAY] =
            "the week starts on Monday, so Sunday's night does not reach that Monday"};
    for (assumption which = 0; which < ASSUMPTIONS; which++) {
        const uint64_t line = table->window.assumed[which];
        if (line != 0 &&
            !(table->latest_start && (which == ASSUMED_EMPTY || which == ASSUMED_MIDNIGHT))) {
            g_ptr_array_add(reading->notes,
                            g_strdup_printf("%s, first on line %" PRIu64, words[which], line));
        }
    }
}

bool table_check(table_reader *table, oracle_error *error)
{
    const input_options *options = table->options;
    survey_run(&table->survey, &table->cells, table->header, table->text);
    table->times->evidence = table->survey.evidence;
    table->times->zone = options->zone;
    if (!apply_header(table, error)) {
        return false;
    }
    if (options->end_dates == END_DATE_UNSTATED && table->survey.ends_include_day &&
        !table->latest_start) {
        table->window.end_dates = END_DATE_INCLUSIVE;
    }
    if (!doubts_of_values(&table->survey, &table->cells, table->reading.notes, error) ||
        !check_rows(table, error) || !doubts_of_ignored(table, error) ||
        !doubts_of_rows(table, error) ||
        !processors_settle(&table->reading.processors, options->processors, error) ||
        !preamble_settle(&table->preamble, options, table->times, &table->ticks, error)) {
        return false;
    }
    give_account(table);
    table_restart(table);
    return true;
}
