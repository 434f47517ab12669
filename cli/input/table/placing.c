#include "cli/input/table/placing.h"

#include "cli/input/notation/zone.h"

enum { FIRST_DAY_OF_1900 = -25567 };

bool placing_fault(const placed_time *time, const table_cells *cells, oracle_error *error)
{
    const bool own_date = time->role == COLUMN_END && *cells->text[COLUMN_END_DATE] != '\0';
    const char *date = cells->text[own_date ? COLUMN_END_DATE : COLUMN_START_DATE];
    date = *date != '\0' ? date : cells->text[COLUMN_DATE];
    char *text = g_strstrip(g_strjoin(" ", date, cells->text[time->role], NULL));
    fault_in_value(error, column_role_name(time->role), text);
    g_free(text);
    return false;
}

static bool read_day(moment *day, const table_cells *cells, const time_cell *cell,
                     const time_evidence *evidence, oracle_error *error)
{
    const char *name = column_role_name(cell->date_role);
    if (date_end(cell->date) == NULL) {
        fault_set(error,
                  "is not a date such as 2026-03-04, nor a day such as Tue or 2. Say how it is "
                  "written with --time-format, or leave the column out with --columns %s=",
                  name);
    } else if (moment_parse(day, cell->date, evidence, error)) {
        return true;
    }
    return fault_in_value(error, name, cells->text[cell->date_role]);
}

/* A date in the time's own cell stands, unless it is the one from which spreadsheets count. */
static bool add_day(placed_time *time, const table_cells *cells, const time_cell *cell,
                    const time_evidence *evidence, oracle_error *error)
{
    moment *own = &time->moment;
    if (own->style.kind >= TIME_DAY && own->day >= FIRST_DAY_OF_1900) {
        time->borrowed = false;
        return true;
    }
    if (own->style.kind < TIME_CLOCK) {
        fault_set(error,
                  "is no clock time, but the rows have different dates. If it is a time of day, "
                  "say how it is written: --time-format hhmm, h.mm or %%H. If the dates do not "
                  "matter, give --columns %s=",
                  column_role_name(cell->date_role));
        return fault_in_value(error, column_role_name(time->role), cells->text[time->role]);
    }
    moment day;
    moment_init(&day);
    bool good = read_day(&day, cells, cell, evidence, error);
    if (good && mpq_sgn(day.seconds) != 0 && !cell->borrowed &&
        !mpq_equal(day.seconds, own->seconds)) {
        fault_set(error, "has two times of day. Choose one column with --columns %s=TITLE,%s=",
                  column_role_name(time->role), column_role_name(cell->date_role));
        good = placing_fault(time, cells, error);
    }
    moment_take_day(own, &day);
    moment_clear(&day);
    return good;
}

/* Zones in titles change nothing while they are all one, so then answers go without. */
static const char *zone_in_title(const table_cells *cells, column_role role)
{
    const table_column *columns = cells->header->columns.of;
    const char *start = columns[COLUMN_START].hint.zone, *end = columns[COLUMN_END].hint.zone;
    const char *own = *columns[role].hint.zone != '\0' ? columns[role].hint.zone : start;
    const bool differ = *start != '\0' && *end != '\0' && !g_str_equal(start, end);
    return differ || (cells->options->zone != NULL && !zone_is_abbreviation(own)) ? own : "";
}

static bool add_zone(placed_time *time, const table_cells *cells, oracle_error *error)
{
    moment *own = &time->moment;
    if (own->zone != NULL || own->style.clock.zone[0] != '\0') {
        return true;
    }
    const char *name = time->role == COLUMN_END ? cells->text[COLUMN_END_ZONE] : "";
    name = *name != '\0' ? name : cells->text[COLUMN_START_ZONE];
    name = *name != '\0' ? name : cells->text[COLUMN_ZONE];
    time->zone_from_cell = *name != '\0';
    name = *name != '\0' ? name : zone_in_title(cells, time->role);
    own->zone = *name != '\0' ? zone_named(name, error) : cells->options->zone;
    if (*name == '\0' || own->zone != NULL) {
        return true;
    }
    if (time->zone_from_cell) {
        g_strlcat(error->cause,
                  ", or leave the column out with --columns zone=", sizeof error->cause);
    }
    return fault_in_value(error, "zone", name);
}

bool placing_read(placed_time *time, table_cells *cells, column_role role,
                  const time_evidence *evidence, oracle_error *error)
{
    time_cell cell;
    if (!cells_time(cells, role, &cell, error)) {
        return false;
    }
    const char *name = column_role_name(role);
    time->role = role;
    time->borrowed = cell.borrowed;
    time->zone_from_cell = false;
    if (*cell.time == '\0' && *cell.date == '\0') {
        return fault_set(error, "the %s is empty. Every task needs a start and an end", name);
    }
    if (*cell.time == '\0') {
        time->time_missing = true;
        return read_day(&time->moment, cells, &cell, evidence, error) &&
               add_zone(time, cells, error);
    }
    if (!moment_parse(&time->moment, cell.time, evidence, error)) {
        return fault_in_value(error, name, cells->text[role]);
    }
    time->time_missing =
        cells->header->columns.of[role].count > 1 && moment_is_day_alone(&time->moment);
    return (*cell.date == '\0' || add_day(time, cells, &cell, evidence, error)) &&
           add_zone(time, cells, error);
}
