#include "cli/input/table/record.h"

#include <string.h>

void record_init(table_record *record)
{
    mpq_inits(record->start, record->end, record->length, record->slot, NULL);
}

void record_clear(table_record *record)
{
    mpq_clears(record->start, record->end, record->length, record->slot, NULL);
}

bool record_is_task(const table_record *record)
{
    return record->verb == ORACLE_INSERT || record->verb == ORACLE_LOAD;
}

static bool check_name(const table_cells *cells, oracle_verb verb, oracle_error *error)
{
    const char *name = cells->text[COLUMN_ID];
    if (!header_has(cells->header, COLUMN_ID)) {
        return verb == ORACLE_INSERT ||
               fault_set(error, "'%s' needs an id column. Name it with --columns id=TITLE",
                         oracle_verb_name(verb));
    }
    if (strlen(name) > ORACLE_NAME_MAX) {
        return fault_set(error, "the id is longer than the limit of %d bytes", ORACLE_NAME_MAX);
    }
    return *name != '\0' || cells->header->columns.ids_repeat ||
           fault_set(error, "the id is empty. Give every task one");
}

static bool read_length(table_record *record, window_reader *window, oracle_error *error)
{
    table_cells *cells = window->cells;
    record->has_length = *cells->text[COLUMN_LENGTH] != '\0';
    if (!record->has_length) {
        return true;
    }
    const char *text = cells_length(cells, error);
    const time_unit *unit = cells->header->columns.of[COLUMN_LENGTH].hint.unit;
    return (text != NULL &&
            notation_read_length(window->times, text, unit, record->length, error)) ||
           fault_in_value(error, "length", cells->text[COLUMN_LENGTH]);
}

static bool has_slot(const table_cells *cells)
{
    const table_column *slot = &cells->header->columns.of[COLUMN_SLOT];
    return slot->count > 0 && !text_is_blank(rows_cell(cells->rows, slot->parts[slot->count - 1]));
}

bool record_read(table_record *record, window_reader *window, oracle_error *error)
{
    const table_cells *cells = window->cells;
    error->line = cells->line;
    record->pinned = false;
    if (!cells_verb(cells, &record->verb, error) ||
        (oracle_verb_has_name(record->verb) && !check_name(cells, record->verb, error))) {
        return false;
    }
    if (!oracle_verb_has_times(record->verb)) {
        return true;
    }
    if (record->verb == ORACLE_NOW) {
        const bool good = window_read_instant(window, record->start, error);
        mpq_set(record->end, record->start);
        return good;
    }
    if (!window_read(window, record->start, record->end, error)) {
        return false;
    }
    if (record->verb == ORACLE_CLOSE) {
        return *cells->text[COLUMN_PROCESSOR] == '\0' ||
               fault_set(error, "'close' closes every processor, so leave that cell empty");
    }
    if (!read_length(record, window, error) ||
        !cells_flag(cells, COLUMN_PINNED, &record->pinned, error)) {
        return false;
    }
    if (!has_slot(cells)) {
        return true;
    }
    if (record->verb == ORACLE_UPDATE) {
        return fault_set(error,
                         "'update' gives a new window and no slot, so leave that cell empty");
    }
    record->verb = ORACLE_LOAD;
    return window_read_slot(window, record->start, record->end, record->slot, error);
}
