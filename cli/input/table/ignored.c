/* The half of doubts.h that looks at the columns which are not read. */
#include "cli/input/table/doubts.h"

#include <string.h>

typedef enum omission {
    OMITS_NOTHING,
    OMITS_DATES,
    OMITS_PERIODS,
    OMITS_CLOCKS,
    OMITS_HALVES,
    OMITS_DAYPARTS,
    OMITS_LATER_DAYS,
    OMITS_ZONES,
    OMITS_LENGTHS
} omission;

static omission omitted_days(const column_look *column, const char *title, time_kind kind)
{
    const disguise *numbers = &column->numbers;
    const bool weekdays = column_looks(column, LOOK_DAY, LOOK_DAY);
    if (weekdays || column_looks(column, LOOK_DATE, LOOK_DATE_TIME) ||
        (numbers->odds != DISGUISE_NONE && *numbers->format == '%')) {
        return weekdays && kind == TIME_DAY ? OMITS_NOTHING : OMITS_DATES;
    }
    if (kind < TIME_CLOCK) {
        return OMITS_NOTHING;
    }
    char *key = title_fold(title, strlen(title));
    const bool period = strstr(" year month week weekno weeknumber wk dayofmonth ", key) != NULL;
    g_free(key);
    if (period) {
        return OMITS_PERIODS;
    }
    const bool serials = numbers->odds != DISGUISE_NONE && *numbers->format == 's';
    const bool counts = column->first[strspn(column->first, DIGITS)] == '\0';
    const bool titled = title_has_word(title, " date day weekday dow datum fecha jour ") ||
                        (!counts && title_has_word(title, " days when ")) ||
                        (serials && title_has_word(title, " data when "));
    return titled ? OMITS_DATES : OMITS_NOTHING;
}

/* Such dates are of the record or of a person, and never say when a task may run. */
static bool is_bookkeeping(const char *title)
{
    return title_has_word(title, " created creation updated modified edited exported "
                                 "birth birthday birthdate born dob hired ");
}

/*
 * Days matter only if they would part tasks that compete without them, that is, if two rows that
 * differ in this column have a minute in common. When in doubt, they do.
 */
static bool parts_rivals(table_reader *table, size_t index)
{
    enum { MINUTES_PER_DAY = SECONDS_PER_DAY / SECONDS_PER_MINUTE };
    const input_options *options = table->options;
    const table_record *record = &table->record;
    if (table->times->style.kind != TIME_CLOCK || options->buffer != NULL ||
        options->grid != NULL) {
        return true;
    }
    char *holders[MINUTES_PER_DAY] = {0};
    bool parts = false;
    table_restart(table);
    while (!parts && table_read_record(table, &(oracle_error){0}) == ORACLE_READ_OK) {
        if (!oracle_verb_has_times(record->verb)) {
            continue;
        }
        const char *day = rows_cell(table->cells.rows, index);
        const int64_t start = seconds_floor(record->start),
                      end = seconds_floor(record->end) +
                            (mpz_cmp_ui(mpq_denref(record->end), 1) != 0);
        parts = !record_is_task(record) || start < 0 || end > SECONDS_PER_DAY;
        for (int64_t minute = start / SECONDS_PER_MINUTE;
             !parts && minute * SECONDS_PER_MINUTE < end; minute++) {
            holders[minute] = holders[minute] != NULL ? holders[minute] : g_strdup(day);
            parts = !g_str_equal(holders[minute], day);
        }
    }
    for (size_t minute = 0; minute < MINUTES_PER_DAY; minute++) {
        g_free(holders[minute]);
    }
    return parts;
}

static bool lacks_clocks(const column_look *times, const table_header *header, column_role role)
{
    return header->columns.of[role].count == 1 && times->counts[LOOK_DATE] > 0 &&
           times->counts[LOOK_DATE_TIME] + times->counts[LOOK_CLOCK] == 0;
}

static bool holds_zones(const column_look *column, const char *title)
{
    return column_looks(column, LOOK_ZONE, LOOK_ZONE) || title_has_word(title, " tz timezone ") ||
           (title_has_word(title, " zone ") &&
            (title_has_word(title, " time ") ||
             scan_is_one_of(column->first, " eastern central mountain pacific "))) ||
           (title_has_word(title, " offset ") &&
            (title_has_word(title, " utc gmt ") || strchr("+-", *column->first) != NULL));
}

/* Timetables give one date, and count the midnights that pass before an arrival. */
static bool counts_later_days(const column_look *column, const char *title)
{
    return title_has_word(title, " day days ") &&
           title_has_word(title, " offset diff difference change later next plus ") &&
           (column->varies || !scan_is_one_of(column->first, " 0 +0 n no false "));
}

/* Dates matter where times have none, and zones where they differ or the clocks may change. */
static omission omission_of(table_reader *table, size_t index)
{
    const table_survey *survey = &table->survey;
    const notation *times = table->times;
    const column_look *column = &g_array_index(survey->columns, column_look, index);
    const input_options *options = table->options;
    const table_header *header = table->header;
    const char *title = header_title(header, index);
    const time_kind kind = times->style.kind;
    if (column->filled == 0 || columns_use(&header->columns, COLUMN_START, index) ||
        is_bookkeeping(title) || columns_dismissed(&options->columns, title, index)) {
        return OMITS_NOTHING;
    }
    if (options->length == NULL && !survey->any_length &&
        title_has_word(title, " duration dur length len elapsed runtime processing ")) {
        return OMITS_LENGTHS;
    }
    if (column_looks(&survey->ends, LOOK_CLOCK, LOOK_CLOCK) &&
        header->columns.of[COLUMN_END_DATE].count == 0 && counts_later_days(column, title)) {
        return OMITS_LATER_DAYS;
    }
    const bool hours = times->number_unit == unit_named("h", 1) && !survey->beyond_hours;
    if (kind != TIME_DATE && (kind >= TIME_CLOCK || hours) && column->varies && !survey->one_date &&
        !column_choice_leaves_out(&options->columns, COLUMN_DATE) &&
        omitted_days(column, title, kind) != OMITS_NOTHING) {
        return parts_rivals(table, index) ? omitted_days(column, title, kind) : OMITS_NOTHING;
    }
    if (kind < TIME_CLOCK) {
        return OMITS_NOTHING;
    }
    if (column_looks(column, LOOK_CLOCK, LOOK_CLOCK) &&
        (lacks_clocks(&survey->starts, header, COLUMN_START) ||
         lacks_clocks(&survey->ends, header, COLUMN_END))) {
        return OMITS_CLOCKS;
    }
    if (!survey->evidence.meridiem && !survey->afternoons) {
        if (column_looks(column, LOOK_MERIDIEM, LOOK_MERIDIEM)) {
            return OMITS_HALVES;
        }
        if (column->counts[LOOK_PAST_NOON] > 0) {
            return OMITS_DAYPARTS;
        }
    }
    const bool unzoned = times->style.clock.zone[0] == '\0';
    const bool matter = column->varies ? unzoned || options->zone != NULL
                                       : unzoned && kind == TIME_DATE && strchr(column->first, '/');
    return matter && holds_zones(column, title) &&
                   !column_choice_leaves_out(&options->columns, COLUMN_ZONE)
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
    if (omitted == OMITS_LENGTHS) {
        return g_strdup_printf("--columns 'length=%s'", title);
    }
    if (omitted == OMITS_DATES || omitted == OMITS_ZONES) {
        return several ? g_strdup_printf("--columns start-%s=TITLE,end-%s=TITLE", role, role)
                       : g_strdup_printf("--columns '%s=%s'", role, title);
    }
    static const char *const others[] = {
        [OMITS_PERIODS] =
            "--columns date=YEAR+MONTH+DAY --time-format '%Y %m %d', or add a column of dates",
        [OMITS_CLOCKS] = "--columns start=DATE+TIME,end=DATE+TIME",
        [OMITS_HALVES] = "--columns start=TIME+AMPM,end=TIME+AMPM",
        [OMITS_DAYPARTS] = "the times AM and PM, or hours up to 24",
        [OMITS_LATER_DAYS] = "the start and the end a date each"};
    return g_strdup(others[omitted]);
}

bool doubts_of_ignored(table_reader *table, oracle_error *error)
{
    const table_survey *survey = &table->survey;
    static const char *const contents[] = {[OMITS_DATES] = "dates",
                                           [OMITS_PERIODS] = "parts of dates",
                                           [OMITS_CLOCKS] = "times of day",
                                           [OMITS_HALVES] = "halves of the day",
                                           [OMITS_DAYPARTS] = "parts of the day",
                                           [OMITS_LATER_DAYS] = "counts of days",
                                           [OMITS_ZONES] = "time zones",
                                           [OMITS_LENGTHS] = "lengths"};
    omission first = OMITS_NOTHING;
    size_t where = 0, alike = 0;
    for (size_t index = 0; index < survey->columns->len; index++) {
        const omission found = omission_of(table, index);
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
    char *title = flag_word(table->header, where), *cure = remedy(first, title, alike > 1);
    fault_set(error,
              "in the column '%s' would be ignored, but such %s could change the answer. If they "
              "belong to the tasks, give %s. If not, give --columns 'ignore=%s'",
              title, contents[first], cure, title);
    g_free(cure);
    g_free(title);
    error->line = column->first_line;
    return fault_in_value(error, "the value", column->first);
}
