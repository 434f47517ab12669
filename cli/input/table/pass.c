/* A pass over the rows of a table, as records whose lengths are filled in. */
#include "cli/input/table/state.h"

void table_restart(table_reader *table)
{
    cells_restart(&table->cells, table->text);
    table->rows_read = 0;
}

bool table_settle_length(table_reader *table, oracle_error *error)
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
    return notation_is_numeric(table->times) || table->survey.any_length ||
           fault_at(error, 0,
                    "the tasks have no length. Give one as in --length 30m, or add a "
                    "column titled length");
}

static bool complete_task(table_reader *table, oracle_error *error)
{
    table_record *record = &table->record;
    if (mpq_sgn(table->length) == 0 && !table_settle_length(table, error)) {
        return false;
    }
    if (!record->has_length && table->survey.any_length && table->options->length == NULL) {
        return fault_set(error, "the length is empty. Fill it in, or give --length for such rows");
    }
    if (!record->has_length) {
        mpq_set(record->length, table->length);
    }
    table->length_is_used |= mpq_equal(record->length, table->length) != 0;
    return true;
}

oracle_read table_read_record(table_reader *table, oracle_error *error)
{
    table_record *record = &table->record;
    const oracle_read result = cells_next(&table->cells, error);
    if (result != ORACLE_READ_OK) {
        return result;
    }
    table->rows_read++;
    if (!record_read(record, &table->window, error) ||
        (record_is_task(record) && !complete_task(table, error))) {
        return ORACLE_READ_ERROR;
    }
    if (table->latest_start && (record_is_task(record) || record->verb == ORACLE_UPDATE)) {
        mpq_add(record->end, record->end, record->has_length ? record->length : table->length);
    }
    return ORACLE_READ_OK;
}
