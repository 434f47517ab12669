#include "cli/input/table/look.h"

#include "cli/input/notation/moment.h"
#include "cli/input/notation/zone.h"

#include <string.h>

/* These cannot be read, but they are dates: Mar 4, 4-Mar, 03/04, 4.3., 2026. 3. 4., 4 mars 2026. */
static bool is_unread_date(const char *text)
{
    static GRegex *shapes;
    if (shapes == NULL) {
        shapes = g_regex_new(
            "^(?:(?:[01]\\d/[0-3]\\d|[0-3]\\d/[01]\\d|[0-3]?\\d\\.[01]?\\d\\.)"
            "|(?:19|20)\\d\\d(?:\\pL ?|\\. )[01]?\\d(?:\\pL ?|\\. )[0-3]?\\d\\D*"
            "|(?:[\\pL-]+[., ]+)?[0-3]?\\d[. -]+(?:de )?\\pL{3,}[. -]+(?:de )?(?:19|20)\\d\\d)$",
            G_REGEX_OPTIMIZE, 0, NULL);
    }
    /* Matching is slow, and each of those shapes is short or has a year. */
    const bool worth_matching = strlen(text) <= strlen("04.03.")
                                    ? strpbrk(text, "./") != NULL
                                    : strstr(text, "19") != NULL || strstr(text, "20") != NULL;
    const size_t digits = strspn(text, DIGITS);
    const char *rest = text + digits + strspn(text + digits, " -.");
    return (digits <= 2 && scan_month(&rest) != 0 &&
            (digits > 0 ? *rest == '\0' : g_ascii_isdigit(rest[strspn(rest, " -.")]))) ||
           (worth_matching && g_regex_match(shapes, text, 0, NULL));
}

/* Two letters, or German, French, Spanish, Italian or Dutch. These are not read either. */
static bool is_unread_weekday(const char *text)
{
    if (strlen(text) == 2) {
        return g_ascii_isupper(text[0]) && g_ascii_islower(text[1]) &&
               scan_is_one_of(text, " mo tu we th fr sa su di mi do so ");
    }
    return strpbrk(text, " " DIGITS) == NULL &&
           scan_is_one_of(
               text,
               " montag dienstag mittwoch donnerstag freitag samstag sonntag "
               "lundi mardi mercredi jeudi vendredi samedi dimanche "
               "lunes martes mi\u00e9rcoles jueves viernes s\u00e1bado domingo "
               "luned\u00ec marted\u00ec mercoled\u00ec gioved\u00ec venerd\u00ec sabato domenica "
               "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag ");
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

static cell_look look_of(const char *text)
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
    if (is_unread_date(text)) {
        return LOOK_DATE;
    }
    if (is_unread_weekday(text)) {
        return LOOK_DAY;
    }
    const char *unit = text + strspn(text, DIGITS "., ");
    if (numeral_plausible(text) || (unit > text && unit_named(unit, strcspn(unit, DIGITS " ")))) {
        return LOOK_NUMBER;
    }
    if (scan_is_one_of(text, " afternoon evening night nachmittag abend soir tarde noche ")) {
        return LOOK_PAST_NOON;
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
