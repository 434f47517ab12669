#include "cli/input/notation/date.h"

#include <inttypes.h>
#include <string.h>

enum { PARTS = 3, YEAR_DIGITS = 4, COMPACT_DIGITS = 8, LEAST_YEAR = 1000 };

/* GLib numbers the days from the year 1. */
enum { DAY_OF_1970 = 719163, LAST_DAY = 3652059 };

enum { SHORT_NAME = 3, LONG_NAME = 9 };

typedef struct date_shape {
    uint32_t parts[PARTS];
    size_t digits[PARTS]; /* 0 for a month's name */
    uint32_t weekday;     /* 0 if none is written */
    date_style style;     /* with its order, if the shape shows that */
    const char *end;
} date_shape;

static bool read_numbers(const char *text, date_shape *shape)
{
    const size_t leading = strspn(text, DIGITS);
    const bool compact = leading == COMPACT_DIGITS && g_ascii_toupper(text[leading]) == 'T';
    if (!compact && (text[leading] == '\0' || strchr("-/.", text[leading]) == NULL)) {
        return false;
    }
    const char separator = (char)(compact ? '\0' : text[leading]);
    shape->style = (date_style){.separators = {{separator}, {separator}}};
    for (size_t part = 0; part < PARTS; part++) {
        if (part > 0 && !compact && *text++ != separator) {
            return false;
        }
        const bool may_be_year = part == 0 || (part == 2 && shape->digits[0] <= 2);
        shape->digits[part] =
            scan_digits(&text, may_be_year ? YEAR_DIGITS : 2, &shape->parts[part]);
        if (shape->digits[part] == 0) {
            return false;
        }
        shape->style.short_parts |= shape->digits[part] == 1;
    }
    shape->end = text;
    return !g_ascii_isdigit(*text);
}

static bool read_with_name(const char *text, date_shape *shape)
{
    date_style *style = &shape->style;
    *style = (date_style){0};
    bool padded = false;
    for (size_t part = 0; part < PARTS; part++) {
        const size_t gap = part > 0 ? strspn(text, " ,./-") : 0;
        if (gap >= sizeof style->separators[0]) {
            return false;
        }
        if (part > 0) {
            g_strlcpy(style->separators[part - 1], text, gap + 1);
        }
        const char *word = text += gap;
        padded |= *word == '0';
        shape->digits[part] = scan_digits(&text, YEAR_DIGITS, &shape->parts[part]);
        if (shape->digits[part] > 0) {
            (void)(scan_skip(&text, "st") || scan_skip(&text, "nd") || scan_skip(&text, "rd") ||
                   scan_skip(&text, "th"));
        } else if (part < 2 && style->name_letters == 0 &&
                   (shape->parts[part] = scan_month(&text)) != 0) {
            const bool whole = (size_t)(text - word) == strlen(month_name(shape->parts[part]));
            style->name_letters = whole && text - word > SHORT_NAME ? LONG_NAME : SHORT_NAME;
            style->order = part == 0 ? DATE_MONTH_FIRST : DATE_DAY_FIRST;
        } else {
            return false;
        }
    }
    style->short_parts = !padded;
    shape->end = text;
    return style->name_letters != 0 && !g_ascii_isdigit(*text);
}

static bool read_shape(const char *text, date_shape *shape)
{
    const char *rest = text;
    *shape = (date_shape){.weekday = scan_weekday(&rest)};
    const char *date = shape->weekday != 0 ? rest + strspn(rest, "., ") : text;
    if (read_numbers(date, shape) || read_with_name(date, shape)) {
        return true;
    }
    shape->style = (date_style){.order = shape->weekday != 0 ? DATE_WEEKDAY : DATE_NUMBERED,
                                .name_letters = rest - text > SHORT_NAME ? LONG_NAME : SHORT_NAME};
    shape->digits[2] = 0;
    const bool found = shape->weekday != 0 || (scan_skip(&rest, "day ") &&
                                               scan_digits(&rest, YEAR_DIGITS, &shape->parts[0]));
    shape->end = rest + (*rest == '.');
    return found && !g_ascii_isdigit(*rest);
}

const char *date_end(const char *text)
{
    date_shape shape;
    return text[strspn(text, DIGITS)] != '\0' && read_shape(text, &shape) ? shape.end : NULL;
}

void date_observe(date_evidence *evidence, const char *text, uint64_t line)
{
    date_shape shape;
    if (read_shape(text, &shape) && shape.digits[2] == YEAR_DIGITS &&
        shape.style.name_letters == 0 &&
        (shape.parts[0] > MONTHS_PER_YEAR) != (shape.parts[1] > MONTHS_PER_YEAR)) {
        uint64_t *first = shape.parts[0] > MONTHS_PER_YEAR ? &evidence->day_first_line
                                                           : &evidence->month_first_line;
        *first = *first == 0 ? line : *first;
    }
}

static bool choose_order(const date_shape *shape, const date_evidence *evidence, date_order *order,
                         oracle_error *error)
{
    if (shape->digits[0] == YEAR_DIGITS) {
        *order = DATE_YEAR_FIRST;
    } else if (shape->digits[2] != YEAR_DIGITS &&
               (shape->digits[2] != 2 || evidence->stated == DATE_ORDER_UNKNOWN)) {
        return fault_set(error, "is ambiguous: no part is a four-digit year. If the year is last, "
                                "give --date-order dmy or --date-order mdy. If not, write "
                                "YYYY-MM-DD, or give a pattern with --time-format");
    } else if (shape->style.name_letters != 0) {
        *order = shape->style.order;
    } else if (evidence->stated != DATE_ORDER_UNKNOWN) {
        *order = evidence->stated;
    } else if (evidence->day_first_line != 0 && evidence->month_first_line != 0) {
        return fault_set(error,
                         "is in doubt: line %" PRIu64 " puts the day first and line %" PRIu64
                         " the month. Write YYYY-MM-DD throughout",
                         evidence->day_first_line, evidence->month_first_line);
    } else if (evidence->month_first_line != 0) {
        *order = DATE_MONTH_FIRST;
    } else if (evidence->day_first_line != 0 || shape->style.separators[0][0] == '.' ||
               shape->parts[0] > MONTHS_PER_YEAR) {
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
    if (!read_shape(*text, &shape)) {
        return fault_set(error, "is not a date such as 2026-03-04");
    }
    *style = shape.style;
    *text = shape.end;
    if (!date_on_calendar(style)) {
        *days = style->order == DATE_WEEKDAY ? shape.weekday - 1 : shape.parts[0];
        return true;
    }
    if (!choose_order(&shape, evidence, &style->order, error)) {
        return false;
    }
    const size_t place = places[style->order].year;
    const GDateYear year = (GDateYear)(shape.digits[place] == 2 ? year_in_full(shape.parts[place])
                                                                : shape.parts[place]);
    const uint32_t month = shape.parts[places[style->order].month];
    const uint32_t day = shape.parts[places[style->order].day];
    if (year < LEAST_YEAR) {
        return fault_set(error, "is before the year %d", LEAST_YEAR);
    }
    if (month > MONTHS_PER_YEAR || day > UINT8_MAX ||
        !g_date_valid_dmy((GDateDay)day, month, year)) {
        return fault_set(error, "is no date: %u has no day %u of month %u", year, day, month);
    }
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_dmy(&date, (GDateDay)day, month, year);
    *days = (int64_t)g_date_get_julian(&date) - DAY_OF_1970;
    const uint32_t weekday = date_weekday(*days, style);
    return shape.weekday == 0 || shape.weekday == weekday ||
           fault_set(error, "is no date: day %u of month %u is a %s in %u", day, month,
                     weekday_name(weekday), year);
}

uint32_t date_weekday(int64_t days, const date_style *style)
{
    const int64_t since_monday = days + (date_on_calendar(style) ? G_DATE_THURSDAY - 1 : 0);
    return (uint32_t)((since_monday % DAYS_PER_WEEK + DAYS_PER_WEEK) % DAYS_PER_WEEK) + 1;
}

bool date_append(GString *text, int64_t days, const date_style *style)
{
    if (days <= (date_on_calendar(style) ? -DAY_OF_1970 : -1) || days > LAST_DAY - DAY_OF_1970) {
        return false;
    }
    if (style->order == DATE_WEEKDAY) {
        g_string_append_printf(text, "%.*s", style->name_letters,
                               weekday_name(date_weekday(days, style)));
        return true;
    }
    if (style->order == DATE_NUMBERED) {
        g_string_append_printf(text, "day %" PRId64, days);
        return true;
    }
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, (guint32)(days + DAY_OF_1970));
    unsigned parts[PARTS] = {0};
    parts[places[style->order].year] = g_date_get_year(&date);
    parts[places[style->order].month] = g_date_get_month(&date);
    parts[places[style->order].day] = g_date_get_day(&date);
    const int width = style->short_parts && style->separators[0][0] != '\0' ? 1 : 2;
    for (size_t part = 0; part < PARTS; part++) {
        g_string_append(text, part > 0 ? style->separators[part - 1] : "");
        if (part == places[style->order].month && style->name_letters != 0) {
            g_string_append_printf(text, "%.*s", style->name_letters, month_name(parts[part]));
        } else {
            g_string_append_printf(text, "%0*u", width, parts[part]);
        }
    }
    return true;
}
