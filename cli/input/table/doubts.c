#include "cli/input/table/doubts.h"

#include "cli/input/notation/zone.h"

#include <inttypes.h>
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

static bool check_lengths(const table_survey *survey, const table_cells *cells, oracle_error *error)
{
    if (cells_format(cells, COLUMN_LENGTH)->kind != FORMAT_UNSTATED) {
        return true;
    }
    const time_unit *unit = cells->header->columns.of[COLUMN_LENGTH].hint.unit;
    const bool small_unit = unit != NULL && unit->numerator < SECONDS_PER_HOUR;
    if (survey->short_length_line != 0 && (survey->long_length_line != 0 || small_unit)) {
        return fault_at(error, survey->short_length_line,
                        "length '%s' is ambiguous, since %s. Give --length-format mm:ss if it is "
                        "minutes and seconds, or --length-format h:mm if it is hours and minutes",
                        survey->short_length,
                        small_unit ? "its title names a unit below the hour"
                                   : "other lengths have three parts");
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
    return check_times(survey, cells, notes, error) && check_lengths(survey, cells, error);
}

typedef enum omission {
    OMITS_NOTHING,
    OMITS_DATES,
    OMITS_PERIODS,
    OMITS_CLOCKS,
    OMITS_HALVES,
    OMITS_ZONES
} omission;

static bool names_a_period(const char *title)
{
    char *key = title_fold(title, strlen(title));
    const bool period =
        strstr(" year month week weeknumber day weekday dayofweek dayofmonth date ", key) != NULL;
    g_free(key);
    return period;
}

static bool lacks_clocks(const column_look *times, const table_header *header, column_role role)
{
    return header->columns.of[role].count == 1 && times->counts[LOOK_DATE] > 0 &&
           times->counts[LOOK_DATE_TIME] + times->counts[LOOK_CLOCK] == 0;
}

static omission omission_of(const table_survey *survey, const table_cells *cells,
                            const notation *times, size_t index)
{
    const column_look *column = &g_array_index(survey->columns, column_look, index);
    const column_choice *choice = &cells->options->columns;
    const table_header *header = cells->header;
    const time_kind kind = times->style.kind;
    if (kind < TIME_CLOCK || columns_use(&header->columns, index) ||
        columns_dismissed(choice, header_title(header, index), index)) {
        return OMITS_NOTHING;
    }
    if (kind != TIME_DATE && column->varies && !survey->one_date &&
        !column_choice_leaves_out(choice, COLUMN_DATE)) {
        if (column_looks(column, kind == TIME_CLOCK ? LOOK_DAY : LOOK_DATE, LOOK_DATE_TIME)) {
            return OMITS_DATES;
        }
        if (names_a_period(header_title(header, index)) &&
            !column_looks(column, LOOK_DAY, LOOK_DAY)) {
            return OMITS_PERIODS;
        }
    }
    if (column_looks(column, LOOK_CLOCK, LOOK_CLOCK) &&
        (lacks_clocks(&survey->starts, header, COLUMN_START) ||
         lacks_clocks(&survey->ends, header, COLUMN_END))) {
        return OMITS_CLOCKS;
    }
    if (column_looks(column, LOOK_MERIDIEM, LOOK_MERIDIEM) && !survey->evidence.meridiem &&
        !survey->afternoons) {
        return OMITS_HALVES;
    }
    const bool unzoned = times->style.clock.zone[0] == '\0';
    return column_looks(column, LOOK_ZONE, LOOK_ZONE) &&
                   !column_choice_leaves_out(choice, COLUMN_ZONE) &&
                   (column->varies ? unzoned || cells->options->zone != NULL
                                   : unzoned && kind == TIME_DATE && strchr(column->first, '/'))
               ? OMITS_ZONES
               : OMITS_NOTHING;
}

/* As --columns takes it. It disregards punctuation, and finds an untitled column by position. */
static char *flag_word(const table_header *header, size_t index)
{
    const char *title = header_title(header, index);
    if (*title == '\0') {
        return g_strdup_printf("%zu", index + 1);
    }
    return g_strdelimit(g_utf8_substring(title, 0, MIN(g_utf8_strlen(title, -1), 60)), ",'", ' ');
}

static char *remedy(omission omitted, const char *title, bool several)
{
    const char *role = omitted == OMITS_DATES ? "date" : "zone";
    if (omitted == OMITS_DATES || omitted == OMITS_ZONES) {
        return several ? g_strdup_printf("--columns start-%s=TITLE,end-%s=TITLE", role, role)
                       : g_strdup_printf("--columns '%s=%s'", role, title);
    }
    return g_strdup(omitted == OMITS_PERIODS
                        ? "--columns date=YEAR+MONTH+DAY --time-format '%Y %m %d', or add a column "
                          "of dates"
                    : omitted == OMITS_CLOCKS ? "--columns start=DATE+TIME,end=DATE+TIME"
                                              : "--columns start=TIME+AMPM,end=TIME+AMPM");
}

bool doubts_of_ignored(const table_survey *survey, const table_cells *cells, const notation *times,
                       oracle_error *error)
{
    static const char *const contents[] = {[OMITS_DATES] = "dates",
                                           [OMITS_PERIODS] = "parts of dates",
                                           [OMITS_CLOCKS] = "times of day",
                                           [OMITS_HALVES] = "halves of the day",
                                           [OMITS_ZONES] = "time zones"};
    omission first = OMITS_NOTHING;
    size_t where = 0, alike = 0;
    for (size_t index = 0; index < survey->columns->len; index++) {
        const omission found = omission_of(survey, cells, times, index);
        if (first == OMITS_NOTHING) {
            first = found;
            where = index;
        }
        alike += found == first && found != OMITS_NOTHING;
    }
    if (first == OMITS_NOTHING) {
        return true;
    }
    const column_look *column = &g_array_index(survey->columns, column_look, where);
    char *title = flag_word(cells->header, where), *cure = remedy(first, title, alike > 1);
    fault_set(error,
              "in the column '%s' would be ignored, but such %s could change the answer. If they "
              "belong to the windows, give %s. If not, give --columns 'ignore=%s'",
              title, contents[first], cure, title);
    g_free(cure);
    g_free(title);
    error->line = column->first_line;
    return fault_in_value(error, "the value", column->first);
}
