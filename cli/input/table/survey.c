#include "cli/input/table/survey.h"

#include <string.h>

enum { DIGITS_OF_A_DAY = 5, DAWN = 6 /* 6:00-9:00 is an ordinary morning */ };

static void clear_look(void *look) { column_look_clear(look); }

void survey_clear(table_survey *survey)
{
    g_clear_pointer(&survey->columns, g_array_unref);
    column_look_clear(&survey->starts);
    column_look_clear(&survey->ends);
    column_look_clear(&survey->dates);
    column_look_clear(&survey->zones);
}

static void observe_columns(table_survey *survey, table_cells *cells)
{
    const table_column *roles = cells->header->columns.of;
    g_array_set_size(survey->columns, MAX(survey->columns->len, (guint)rows_count(cells->rows)));
    for (size_t index = 0; index < rows_count(cells->rows); index++) {
        bool known = false;
        for (column_role role = COLUMN_ID; role <= COLUMN_END; role++) {
            known |= roles[role].count > 0 && roles[role].parts[0] == index &&
                     (role != COLUMN_ID || roles[role].count == 1);
        }
        if (!known) {
            column_look_add(&g_array_index(survey->columns, column_look, index),
                            text_trim(text_simplify(rows_cell(cells->rows, index))), cells->line);
        }
    }
    for (column_role role = COLUMN_DATE; role < COLUMN_ROLES; role++) {
        column_look_add(role < COLUMN_ZONE ? &survey->dates : &survey->zones, cells->text[role],
                        cells->line);
    }
}

static void keep_first(specimen *kept, const char *text, uint64_t line)
{
    if (kept->line == 0) {
        kept->line = line;
        g_strlcpy(kept->text, text, sizeof kept->text);
    }
}

/* The digits of the hour in a time, or null without any. */
static const char *find_hour(const char *time)
{
    const char *colon = strchr(time, ':'), *hour = colon;
    while (hour != NULL && hour > time && g_ascii_isdigit(hour[-1])) {
        hour--;
    }
    return hour != colon ? hour : NULL;
}

static int64_t hour_of(const char *time)
{
    const char *hour = find_hour(time);
    return hour != NULL ? g_ascii_strtoll(hour, NULL, 10) : -1;
}

/* After 8:00-12:00, the window 2:00-8:00 covers the morning only on a clock of 24 hours. */
static void observe_halves(table_survey *survey, const char *start, const char *end, uint64_t line)
{
    const int64_t hour = hour_of(start);
    if (clock_is_small_hour(hour) && find_hour(start)[1] == ':') {
        keep_first(&survey->small_hour, start, line);
        survey->halves_matter |=
            survey->mornings && hour < DAWN && !clock_is_small_hour(hour_of(end));
    }
    survey->mornings |= hour > 0 && !clock_is_small_hour(hour);
}

static void observe_time(table_survey *survey, const time_cell *time, uint64_t line)
{
    moment_observe(&survey->evidence, time->date, line);
    moment_observe(&survey->evidence, time->time, line);
    disguise_observe(&survey->times, time->time, line);
    survey->fractions |= strchr(time->time, '/') != NULL && numeral_plausible(time->time);
    const int64_t hour = hour_of(time->time);
    survey->afternoons |= hour > HOURS_PER_DAY / 2;
    survey->midnights |= hour == 0;
    survey->beyond_hours |= strspn(time->time, DIGITS) > 2;
    survey->large_numbers |= strspn(time->time, DIGITS) > DIGITS_OF_A_DAY;
}

static void observe_length(table_survey *survey, const char *text, uint64_t line)
{
    if (text == NULL || *text == '\0') {
        return;
    }
    numeral_observe(&survey->evidence.numbers, text, line);
    disguise_observe(&survey->lengths, text, line);
    const bool plain = numeral_plausible(text);
    survey->fractions |= plain && strchr(text, '/') != NULL;
    survey->any_length = true;
    survey->length_units |= !plain;
    survey->bare_lengths |= plain;
    const char *colon = strchr(text, ':');
    if (colon != NULL && (strchr(colon + 1, ':') != NULL || strchr(text, '-') != NULL)) {
        survey->long_lengths = true;
    } else if (colon != NULL) {
        keep_first(&survey->short_length, text, line);
    }
}

static bool ends_on_its_first_day(const time_cell *start, const time_cell *end)
{
    const char *first = *start->date != '\0' ? start->date : start->time;
    const char *last = *end->time != '\0' || end->borrowed ? end->time : end->date;
    const char *after = date_end(last);
    return after != NULL && *after == '\0' && g_str_has_prefix(first, last) &&
           !g_ascii_isdigit(first[after - last]);
}

static bool runs_backwards(const char *start, const char *end)
{
    const time_evidence evidence = {.hour_letter = true};
    oracle_error ignored;
    moment first, last;
    moment_init(&first);
    moment_init(&last);
    const bool backwards = moment_parse(&first, start, &evidence, &ignored) &&
                           moment_parse(&last, end, &evidence, &ignored) &&
                           mpq_cmp(first.seconds, last.seconds) > 0;
    moment_clear(&first);
    moment_clear(&last);
    return backwards;
}

static void observe_row(table_survey *survey, table_cells *cells)
{
    const uint64_t line = cells->line;
    oracle_error ignored;
    time_cell start, end, slot;
    oracle_verb verb = ORACLE_INSERT;
    observe_columns(survey, cells);
    observe_length(survey, cells_length(cells, &ignored), line);
    if (!cells_time(cells, COLUMN_START, &start, &ignored) ||
        !cells_time(cells, COLUMN_END, &end, &ignored)) {
        return;
    }
    observe_time(survey, &start, line);
    observe_time(survey, &end, line);
    if (*cells->text[COLUMN_SLOT] != '\0' && cells_time(cells, COLUMN_SLOT, &slot, &ignored)) {
        observe_time(survey, &slot, line);
    }
    if (!cells_verb(cells, &verb, &ignored) || !oracle_verb_has_times(verb)) {
        return;
    }
    observe_halves(survey, *start.time != '\0' ? start.time : end.time, end.time, line);
    if (verb == ORACLE_NOW) {
        survey->halves_matter = true;
        return;
    }
    column_look_add(&survey->starts, start.time, line);
    column_look_add(&survey->ends, end.time, line);
    survey->ends_include_day |= ends_on_its_first_day(&start, &end);
    if (survey->dates.filled > 0 && !survey->dates.varies && !survey->needs_dates) {
        bool all_day = false;
        survey->needs_dates = *start.time == '\0' || *end.time == '\0' ||
                              runs_backwards(start.time, end.time) ||
                              (cells_flag(cells, COLUMN_ALL_DAY, &all_day, &ignored) && all_day);
    }
}

void survey_pass(table_survey *survey, table_cells *cells, text_stream *text,
                 const time_evidence *stated)
{
    *survey = (table_survey){.columns = g_array_new(false, true, sizeof(column_look)),
                             .evidence = *stated};
    g_array_set_clear_func(survey->columns, clear_look);
    g_array_set_size(survey->columns, cells->header->titles->len);
    oracle_error ignored;
    cells_restart(cells, text);
    while (cells_next(cells, &ignored) == ORACLE_READ_OK) {
        observe_row(survey, cells);
    }
}
