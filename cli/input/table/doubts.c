#include "cli/input/table/doubts.h"

#include <string.h>

static bool has_hint(const table_cells *cells, column_role role)
{
    return cells_format(cells, role)->kind != FORMAT_UNSTATED ||
           cells->header->columns.of[role].hint.unit != NULL;
}

static bool ask_about_disguise(const disguise *found, const char *what, oracle_error *error)
{
    return fault_at(error, found->line,
                    "the %s '%s' looks like %s. If it is, give --%s-format %s. If it is a plain "
                    "number, give --%s-format number",
                    what, found->example, found->meaning, what, found->format, what);
}

/* A title that says hours is believed, though people write 1.30 for an hour and a half. */
static void note_decimal_hours(const disguise *found, const title_hint *hint, const char *what,
                               GPtrArray *notes)
{
    if (found->odds == DISGUISE_LIKELY && *found->format == 'h' &&
        hint->unit == unit_named("h", 1)) {
        g_ptr_array_add(notes,
                        g_strdup_printf("the %s '%s' is read as a decimal number of hours. "
                                        "If it is %s, give --%s-format %s",
                                        what, found->example, found->meaning, what, found->format));
    }
}

static bool check_times(const table_survey *survey, const table_cells *cells, GPtrArray *notes,
                        oracle_error *error)
{
    const disguise *found = &survey->times;
    if (found->odds == DISGUISE_NONE || has_hint(cells, COLUMN_START)) {
        return true;
    }
    const input_options *options = cells->options;
    const time_unit *unit = options->notation.number_unit;
    const bool lengths_have_units =
        survey->length_units || cells->header->columns.of[COLUMN_LENGTH].hint.unit != NULL ||
        (options->length != NULL && !numeral_plausible(options->length));
    if (found->diluted && found->odds < DISGUISE_GLARING) {
        return found->odds < DISGUISE_LIKELY || unit != NULL || !lengths_have_units ||
               ask_about_disguise(found, "time", error);
    }
    /* 9.45 seconds is an ordinary time, and 9.45 hours is not. */
    const bool coarse = unit != NULL && unit->numerator > 1;
    if (found->odds == DISGUISE_GLARING || (found->odds == DISGUISE_LIKELY && coarse) ||
        (unit == NULL && lengths_have_units)) {
        return ask_about_disguise(found, "time", error);
    }
    g_ptr_array_add(notes, g_strdup_printf("times are read as plain numbers. If '%s' is %s, give "
                                           "--time-format %s",
                                           found->example, found->meaning, found->format));
    return true;
}

/* No time has AM or PM, and none is on a clock of 24 hours for certain. */
static bool check_halves(const table_survey *survey, const table_cells *cells, GPtrArray *notes,
                         oracle_error *error)
{
    const specimen *found = &survey->small_hour;
    if (found->line == 0 || survey->evidence.meridiem || survey->afternoons || survey->midnights ||
        cells->options->time_format.kind != FORMAT_UNSTATED) {
        return true;
    }
    if (cells->options->open != NULL || (survey->mornings && survey->halves_matter)) {
        return fault_at(error, found->line,
                        "the time '%s' is ambiguous, since no hour is above 12. If it is in the "
                        "afternoon, write AM and PM, or hours up to 24. If it is at night, give "
                        "--time-format h:mm",
                        found->text);
    }
    if (survey->mornings) {
        g_ptr_array_add(notes, g_strdup_printf("no time has AM or PM, so '%s' is read as at night",
                                               found->text));
    }
    return true;
}

/* Lengths titled (weeks) are plain numbers only if the times, or --unit, could count the same. */
static bool check_unit(const table_survey *survey, const table_cells *cells, GPtrArray *notes,
                       oracle_error *error)
{
    const table_column *columns = cells->header->columns.of;
    const title_hint *own = &columns[COLUMN_LENGTH].hint, *start = &columns[COLUMN_START].hint;
    if (*own->other == '\0' || own->unit != NULL || !survey->bare_lengths ||
        g_ascii_strcasecmp(own->other, start->other) == 0) {
        return true;
    }
    const time_unit *stated = cells->options->notation.number_unit;
    const bool times_have_unit =
        *start->other != '\0' || has_hint(cells, COLUMN_START) ||
        columns[COLUMN_END].hint.unit != NULL ||
        (survey->starts.first != NULL && !numeral_plausible(survey->starts.first));
    if (stated != NULL ? title_has_word(own->other, " week weeks month months year years ")
                       : times_have_unit) {
        return fault_at(error, cells->header->line,
                        "the lengths are titled '%s', which is none of the units ns, us, ms, s, m, "
                        "h and d. Write them in one of those, and name it in the title. If that is "
                        "no unit at all, give --length-format number",
                        own->other);
    }
    g_ptr_array_add(
        notes,
        g_strdup_printf("the lengths are titled '%s', and are read in %s", own->other,
                        stated != NULL ? "the unit that was given" : "the unit of the times"));
    return true;
}

static bool ask_about_colon(const specimen *length, const char *reason, oracle_error *error)
{
    return fault_at(error, length->line,
                    "length '%s' is ambiguous, since %s. Give --length-format mm:ss if it is "
                    "minutes and seconds, or --length-format h:mm if it is hours and minutes",
                    length->text, reason);
}

static bool check_lengths(const table_survey *survey, const table_cells *cells, oracle_error *error)
{
    const time_unit *unit = cells->header->columns.of[COLUMN_LENGTH].hint.unit;
    const bool small_unit = unit != NULL && unit->numerator < SECONDS_PER_HOUR;
    if (survey->short_length.line != 0 && (survey->long_lengths || small_unit)) {
        return ask_about_colon(&survey->short_length,
                               small_unit ? "its title names a unit below the hour"
                                          : "other lengths have three parts",
                               error);
    }
    const disguise *found = &survey->lengths;
    const bool clocks = column_looks(&survey->starts, LOOK_CLOCK, LOOK_DATE_TIME);
    return found->odds < DISGUISE_LIKELY || *found->format != 'h' || !clocks || unit != NULL ||
           (found->odds == DISGUISE_LIKELY && cells->options->notation.number_unit != NULL) ||
           ask_about_disguise(found, "length", error);
}

bool doubts_of_values(const table_survey *survey, const table_cells *cells, GPtrArray *notes,
                      oracle_error *error)
{
    const table_column *columns = cells->header->columns.of;
    if (cells_format(cells, COLUMN_START)->kind == FORMAT_UNSTATED) {
        note_decimal_hours(&survey->times, &columns[COLUMN_START].hint, "time", notes);
    }
    if (cells_format(cells, COLUMN_LENGTH)->kind == FORMAT_UNSTATED) {
        note_decimal_hours(&survey->lengths, &columns[COLUMN_LENGTH].hint, "length", notes);
    }
    return check_times(survey, cells, notes, error) &&
           (cells_format(cells, COLUMN_LENGTH)->kind != FORMAT_UNSTATED ||
            (check_unit(survey, cells, notes, error) && check_lengths(survey, cells, error)));
}

/* Is a length such as 30:00 so long, as hours and minutes, that minutes and seconds are likely? */
static bool check_scale(const table_reader *table, oracle_error *error)
{
    enum { MANY_HOURS = 10, MANY_TIMES = 4 };
    const char *flag = table->options->length;
    const specimen *cell = &table->survey.short_length;
    const bool from_cell = cell->line != 0 &&
                           cells_format(&table->cells, COLUMN_LENGTH)->kind == FORMAT_UNSTATED &&
                           table->header->columns.of[COLUMN_LENGTH].hint.unit == NULL;
    const char *text = from_cell ? cell->text : flag != NULL ? flag : "";
    const char *colon = strchr(text, ':');
    if (colon == NULL || strchr(colon + 1, ':') != NULL || strpbrk(text, "-d") != NULL ||
        notation_is_numeric(table->times)) {
        return true;
    }
    const int64_t length = seconds_floor(table->length);
    const bool many = length >= MANY_HOURS * SECONDS_PER_HOUR;
    if (table->widest < length && (many || table->widest < length / MANY_TIMES)) {
        return from_cell ? ask_about_colon(cell, "no window holds that many hours", error)
                         : fault_at(error, 0,
                                    "--length '%s' is ambiguous, since no window holds that many "
                                    "hours. Write it with units, as in 30m or 1h30",
                                    flag);
    }
    if (many) {
        g_ptr_array_add(table->reading.notes,
                        g_strdup_printf("the length '%s' is read as hours and minutes", text));
    }
    return true;
}

bool doubts_of_rows(const table_reader *table, oracle_error *error)
{
    const time_style *style = &table->times->style;
    if (style->kind == TIME_DAY && style->date.order == DATE_WEEKDAY) {
        g_ptr_array_add(table->reading.notes,
                        g_strdup("all the days are read as in one week. For several, give dates"));
    }
    return check_halves(&table->survey, &table->cells, table->reading.notes, error) &&
           check_scale(table, error);
}
