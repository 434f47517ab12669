#include "cli/input/table/doubts.h"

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
