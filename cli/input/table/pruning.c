/* The half of survey.h that takes their roles from columns that cannot matter. */
#include "cli/input/table/survey.h"

#include "cli/input/notation/zone.h"

#include <string.h>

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
    /* One offset or one of Windows' names for all changes nothing, unless the answers are to be in
     * another zone. */
    const bool moot = zone_is_abbreviation(zones->first) ||
                      (options->zone == NULL && (zone_parse_offset(zones->first, &(int32_t){0}) ||
                                                 strchr(zones->first, ' ') != NULL));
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
    survey_pass(survey, cells, text, &stated);

    const bool zoned = zones_matter(survey, columns, options),
               dated = dates_matter(survey, options, zoned);
    const bool one_date =
        !dated && !survey->dates.varies && column_looks(&survey->dates, LOOK_DATE, LOOK_DATE_TIME);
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
        survey_pass(survey, cells, text, &stated);
    }
    survey->one_date = one_date;
    survey->evidence.hour_letter |= dated;
}
