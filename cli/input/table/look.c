#include "cli/input/table/look.h"

#include "cli/input/notation/moment.h"
#include "cli/input/notation/zone.h"

#include <string.h>

/* Mar 4, 4-Mar and 03/04 cannot be read without a year, but they are dates. */
static bool is_date_without_year(const char *text)
{
    uint32_t first = 0, second = 0;
    const size_t digits = scan_digits(&text, 2, &first);
    if (digits == 2 && scan_skip(&text, "/") && g_ascii_isdigit(*text)) {
        return scan_digits(&text, 2, &second) == 2 && *text == '\0' &&
               MIN(first, second) <= MONTHS_PER_YEAR;
    }
    text += strspn(text, " -.");
    return scan_month(&text) != 0 &&
           (digits > 0 ? *text == '\0' : g_ascii_isdigit(text[strspn(text, " -.")]));
}

static cell_look look_of_date(const char *text, const char *end)
{
    const char *rest = text;
    if (scan_skip(&rest, "day ") || (scan_weekday(&rest) != 0 && end <= rest + 1)) {
        return *end == '\0' || strpbrk(end, DIGITS) != NULL ? LOOK_DAY : LOOK_OTHER;
    }
    if (*end == '\0') {
        /* 1.2.3 is a version. */
        return end - text > (ptrdiff_t)strlen("1.2.3") ? LOOK_DATE : LOOK_OTHER;
    }
    /* Spreadsheets export a time alone on the day from which they count. */
    const bool dummy = g_strstr_len(text, end - text, "1899") != NULL;
    return strchr(" ,Tt", *end) == NULL ? LOOK_OTHER : dummy ? LOOK_CLOCK : LOOK_DATE_TIME;
}

cell_look look_of(const char *text)
{
    if (text[strspn(text, DIGITS)] == '\0') {
        return *text == '\0' ? LOOK_EMPTY : LOOK_NUMBER;
    }
    const char *end = date_end(text);
    if (end != NULL) {
        return look_of_date(text, end);
    }
    if (g_ascii_isdigit(*text) && clock_plausible(text)) {
        return LOOK_CLOCK;
    }
    if (zone_plausible(text)) {
        return LOOK_ZONE;
    }
    if (is_date_without_year(text)) {
        return LOOK_DATE;
    }
    const char *unit = text + strspn(text, DIGITS "., ");
    if (numeral_plausible(text) || (unit > text && unit_named(unit, strcspn(unit, DIGITS " ")))) {
        return LOOK_NUMBER;
    }
    return scan_is_one_of(text, " am pm a.m. p.m. ") ? LOOK_MERIDIEM : LOOK_OTHER;
}

void column_look_add(column_look *column, const char *text, uint64_t line)
{
    column->counts[look_of(text)]++;
    if (*text == '\0') {
        return;
    }
    disguise_observe(&column->numbers, text, line);
    if (column->filled++ == 0) {
        column->first = g_strdup(text);
        column->first_line = line;
    }
    column->varies = column->varies || !g_str_equal(text, column->first);
}

void column_look_clear(column_look *column)
{
    g_free(column->first);
    *column = (column_look){0};
}

bool column_looks(const column_look *column, cell_look first, cell_look last)
{
    uint64_t count = 0;
    for (cell_look look = first; look <= last; look++) {
        count += column->counts[look];
    }
    return count > 0 && 2 * count >= column->filled;
}
