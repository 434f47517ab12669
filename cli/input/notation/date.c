#include "cli/input/notation/date.h"

#include "cli/input/notation/clock.h"

#include <inttypes.h>
#include <string.h>

enum { PARTS = 3, YEAR_DIGITS = 4, MONTHS = 12, COMPACT_DIGITS = 8, LEAST_YEAR = 1000 };

/* GLib numbers the days from the year 1. */
enum { DAY_OF_1970 = 719163, LAST_DAY = 3652059 };

typedef struct date_shape {
    uint32_t parts[PARTS];
    size_t digits[PARTS];
    char separator;
    const char *end;
} date_shape;

static bool read_shape(const char *text, date_shape *shape)
{
    const size_t leading = strspn(text, "0123456789");
    const bool compact = leading == COMPACT_DIGITS && g_ascii_toupper(text[leading]) == 'T';
    if (!compact && (text[leading] == '\0' || strchr("-/.", text[leading]) == NULL)) {
        return false;
    }
    *shape = (date_shape){.separator = (char)(compact ? '\0' : text[leading])};
    for (size_t part = 0; part < PARTS; part++) {
        if (part > 0 && !compact && *text++ != shape->separator) {
            return false;
        }
        const bool may_be_year = part == 0 || (part == 2 && shape->digits[0] <= 2);
        shape->digits[part] =
            clock_read_digits(&text, may_be_year ? YEAR_DIGITS : 2, &shape->parts[part]);
        if (shape->digits[part] == 0) {
            return false;
        }
    }
    shape->end = text;
    return !g_ascii_isdigit(*text);
}

bool date_plausible(const char *text)
{
    date_shape shape;
    return read_shape(text, &shape);
}

void date_observe(date_evidence *evidence, const char *text, uint64_t line)
{
    date_shape shape;
    if (read_shape(text, &shape) && shape.digits[2] == YEAR_DIGITS &&
        (shape.parts[0] > MONTHS) != (shape.parts[1] > MONTHS)) {
        uint64_t *first =
            shape.parts[0] > MONTHS ? &evidence->day_first_line : &evidence->month_first_line;
        *first = *first == 0 ? line : *first;
    }
}

static bool choose_order(const date_shape *shape, const date_evidence *evidence, date_order *order,
                         oracle_error *error)
{
    if (shape->digits[0] == YEAR_DIGITS) {
        *order = DATE_YEAR_FIRST;
    } else if (shape->digits[2] != YEAR_DIGITS) {
        return fault_set(error, "is ambiguous: no part is a four-digit year. Write YYYY-MM-DD");
    } else if (evidence->stated != DATE_ORDER_UNKNOWN) {
        *order = evidence->stated;
    } else if (evidence->day_first_line != 0 && evidence->month_first_line != 0) {
        return fault_set(error,
                         "is in doubt: line %" PRIu64 " puts the day first and line %" PRIu64
                         " the month. Write YYYY-MM-DD throughout",
                         evidence->day_first_line, evidence->month_first_line);
    } else if (evidence->month_first_line != 0) {
        *order = DATE_MONTH_FIRST;
    } else if (evidence->day_first_line != 0 || shape->separator == '.' ||
               shape->parts[0] > MONTHS) {
        *order = DATE_DAY_FIRST;
    } else {
        return fault_set(error, "is ambiguous: the day or the month may come first. Write ISO 8601 "
                                "(YYYY-MM-DD), or give --date-order dmy or --date-order mdy");
    }
    return true;
}

/* Where the year, the month and the day stand, in each order. */
static const struct {
    size_t year, month, day;
} places[] = {
    [DATE_YEAR_FIRST] = {0, 1, 2}, [DATE_DAY_FIRST] = {2, 1, 0}, [DATE_MONTH_FIRST] = {2, 0, 1}};

bool date_parse(const char **text, const date_evidence *evidence, int64_t *days, date_style *style,
                oracle_error *error)
{
    date_shape shape = {0};
    if (!read_shape(*text, &shape) || !choose_order(&shape, evidence, &style->order, error)) {
        return false;
    }
    const GDateYear year = (GDateYear)shape.parts[places[style->order].year];
    const uint32_t month = shape.parts[places[style->order].month];
    const uint32_t day = shape.parts[places[style->order].day];
    if (year < LEAST_YEAR) {
        return fault_set(error, "is before the year %d", LEAST_YEAR);
    }
    if (month > MONTHS || day > UINT8_MAX || !g_date_valid_dmy((GDateDay)day, month, year)) {
        return fault_set(error, "is no date: %u has no day %u of month %u", year, day, month);
    }
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, month, year);
    *days = (int64_t)g_date_get_julian(&date) - DAY_OF_1970;
    style->separator[0] = shape.separator;
    style->short_parts = shape.digits[0] == 1 || shape.digits[1] == 1 || shape.digits[2] == 1;
    *text = shape.end;
    return true;
}

bool date_append(GString *text, int64_t days, const date_style *style)
{
    if (days <= -DAY_OF_1970 || days > LAST_DAY - DAY_OF_1970) {
        return false;
    }
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, (guint32)(days + DAY_OF_1970));
    unsigned parts[PARTS] = {0};
    parts[places[style->order].year] = g_date_get_year(&date);
    parts[places[style->order].month] = g_date_get_month(&date);
    parts[places[style->order].day] = g_date_get_day(&date);
    const int width = style->short_parts && style->separator[0] != '\0' ? 1 : 2;
    g_string_append_printf(text, "%0*u%s%0*u%s%0*u", width, parts[0], style->separator, width,
                           parts[1], style->separator, width, parts[2]);
    return true;
}
