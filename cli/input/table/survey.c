#include "cli/input/table/survey.h"

#include "cli/input/notation/zone.h"

#include <string.h>

enum { DIGITS_OF_A_DAY = 5 };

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
            known |= roles[role].count > 0 && roles[role].parts[0] == index;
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

static void observe_time(table_survey *survey, const time_cell *time, uint64_t line)
{
    moment_observe(&survey->evidence, time->date, line);
    moment_observe(&survey->evidence, time->time, line);
    disguise_observe(&survey->times, time->time, line);
    survey->fractions |= strchr(time->time, '/') != NULL && numeral_plausible(time->time);
    const char *colon = strchr(time->time, ':');
    survey->afternoons |= colon != NULL && colon - time->time >= 2 && g_ascii_isdigit(colon[-2]) &&
                          strncmp(colon - 2, "12", 2) > 0;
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
    const char *colon = strchr(text, ':');
    if (colon != NULL && (strchr(colon + 1, ':') != NULL || strchr(text, '-') != NULL)) {
        survey->long_length_line = survey->long_length_line != 0 ? survey->long_length_line : line;
    } else if (colon != NULL && survey->short_length_line == 0) {
        survey->short_length_line = line;
        g_strlcpy(survey->short_length, text, sizeof survey->short_length);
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
    if (!cells_verb(cells, &verb, &ignored) || !oracle_verb_has_times(verb) || verb == ORACLE_NOW) {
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

static void pass(table_survey *survey, table_cells *cells, text_stream *text,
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

static uint64_t times_like(const table_survey *survey, cell_look look)
{
    return survey->starts.counts[look] + survey->ends.counts[look];
}

static bool has_own_dates(const table_survey *survey)
{
    return times_like(survey, LOOK_DATE) + times_like(survey, LOOK_DATE_TIME) > 0;
}

static bool zones_matter(const table_survey *survey, const column_map *columns,
                         const input_options *options)
{
    const column_look *zones = &survey->zones;
    const bool dated =
        has_own_dates(survey) || column_looks(&survey->dates, LOOK_DATE, LOOK_DATE_TIME);
    const bool timed = dated || times_like(survey, LOOK_CLOCK) + times_like(survey, LOOK_DAY) > 0;
    const bool numbers = column_looks(&survey->starts, LOOK_NUMBER, LOOK_NUMBER);
    /* A "zone" may be a part of town. */
    if (zones->filled == 0 || !timed || (numbers && times_like(survey, LOOK_CLOCK) == 0) ||
        (columns->of[COLUMN_ZONE].match < MATCH_USUAL &&
         !column_looks(zones, LOOK_ZONE, LOOK_ZONE))) {
        return false;
    }
    /* One offset for all changes nothing, unless the answers are to be in another zone. */
    const bool moot = zone_is_abbreviation(zones->first) ||
                      (options->zone == NULL && zone_parse_offset(zones->first, &(int32_t){0}));
    return zones->varies || (dated && !moot);
}

static bool dates_matter(const table_survey *survey, const input_options *options, bool zoned)
{
    if (survey->dates.filled == 0 || format_has_date(&options->time_format)) {
        return survey->dates.filled > 0;
    }
    const uint64_t clocks = times_like(survey, LOOK_CLOCK) + times_like(survey, LOOK_EMPTY);
    if (clocks == 0) {
        return survey->dates.varies && times_like(survey, LOOK_NUMBER) > 0 &&
               !survey->large_numbers;
    }
    return survey->dates.varies || survey->needs_dates || has_own_dates(survey) || zoned ||
           options->zone != NULL || opening_names_days(options->open);
}

static bool slots_are_times(const table_survey *survey, const table_cells *cells)
{
    const column_map *columns = &cells->header->columns;
    const column_look *slots =
        &g_array_index(survey->columns, column_look, columns->of[COLUMN_SLOT].parts[0]);
    const format_kind format = cells_format(cells, COLUMN_SLOT)->kind;
    if (column_looks(slots, LOOK_NUMBER, LOOK_NUMBER)) {
        return column_looks(&survey->starts, LOOK_NUMBER, LOOK_NUMBER) ||
               format > FORMAT_MINUTES_FIRST || survey->evidence.hour_letter;
    }
    return column_looks(slots, LOOK_CLOCK, LOOK_DATE_TIME) || format == FORMAT_PATTERN;
}

/* True if any of those roles had a column. */
static bool drop(column_map *columns, column_role first, column_role last)
{
    bool any = false;
    for (column_role role = first; role <= last; role++) {
        any |= columns->of[role].count > 0;
        columns->of[role] = (table_column){0};
    }
    return any;
}

void survey_run(table_survey *survey, table_cells *cells, table_header *header, text_stream *text)
{
    const input_options *options = cells->options;
    column_map *columns = &header->columns;
    time_evidence stated = options->notation.evidence;
    stated.numbers.semicolons = header->layout.separator == ';';
    for (column_role role = 0; role < COLUMN_ROLES; role++) {
        const date_order order = columns->of[role].hint.order;
        if (stated.dates.stated == DATE_ORDER_UNKNOWN && order != DATE_YEAR_FIRST) {
            stated.dates.stated = order;
        }
    }
    pass(survey, cells, text, &stated);

    const bool zoned = zones_matter(survey, columns, options),
               dated = dates_matter(survey, options, zoned);
    const bool one_date = !dated && survey->dates.filled > 0 && !survey->dates.varies;
    if (!zoned) {
        drop(columns, COLUMN_ZONE, COLUMN_END_ZONE);
    }
    if (!dated && !has_own_dates(survey)) {
        drop(columns, COLUMN_ALL_DAY, COLUMN_ALL_DAY);
    }
    bool again = !dated && drop(columns, COLUMN_DATE, COLUMN_END_DATE);
    if (header_has(header, COLUMN_SLOT) && columns->lone_slot && !slots_are_times(survey, cells)) {
        again = drop(columns, COLUMN_SLOT, COLUMN_PROCESSOR);
    }
    /* A column that is left out must not settle what the others mean. */
    if (again) {
        survey_clear(survey);
        pass(survey, cells, text, &stated);
    }
    survey->one_date = one_date;
    survey->evidence.hour_letter |= dated;
}
