#include "cli/input/notation/disguise.h"

#include <string.h>

/* The serials of 1982 and 2064. */
enum { LEAST_SERIAL = 30000, MOST_SERIAL = 60000, DATE_DIGITS = 8 };

static bool is_clock(uint32_t hour, uint32_t minute)
{
    return hour <= HOURS_PER_DAY && minute < SECONDS_PER_MINUTE;
}

static const char *compact_date_format(const char *text, size_t digits)
{
    static const char *const formats[] = {"%Y%m%d", "%Y%m%d%H", "%Y%m%d%H%M", "%Y%m%d%H%M%S"};
    uint32_t year = 0, month = 0, day = 0;
    scan_digits(&text, 4, &year);
    scan_digits(&text, 2, &month);
    scan_digits(&text, 2, &day);
    const size_t pairs = (digits - DATE_DIGITS) / 2;
    /* Ten digits are far more often seconds since 1970. */
    const bool valid = digits % 2 == 0 && pairs != 1 && pairs < G_N_ELEMENTS(formats) &&
                       year >= 1970 && year < 2100 && month <= MONTHS_PER_YEAR &&
                       g_date_valid_dmy((GDateDay)day, month, (GDateYear)year);
    return valid ? formats[pairs] : NULL;
}

static disguise suspect(disguise_odds odds, const char *format, const char *meaning)
{
    return (disguise){.odds = odds, .format = format, .meaning = meaning};
}

static disguise disguise_of(const char *text)
{
    const size_t digits = strspn(text, DIGITS);
    const char *rest = text;
    uint32_t whole = 0, part = 0;
    if (digits >= DATE_DIGITS) {
        const char *format = text[digits] == '\0' ? compact_date_format(text, digits) : NULL;
        return suspect(format != NULL ? DISGUISE_LIKELY : DISGUISE_NONE, format, "a date");
    }
    scan_digits(&rest, digits, &whole);
    const bool marked = scan_skip(&rest, ".") || scan_skip(&rest, ",");
    const size_t decimals = strspn(rest, DIGITS);
    if (rest[decimals] != '\0') {
        return (disguise){0};
    }
    scan_digits(&rest, 2, &part);
    if (!marked && (digits == 3 || digits == 4) && is_clock(whole / 100, whole % 100)) {
        return suspect(digits == 4 && *text == '0' && whole >= 100 ? DISGUISE_GLARING
                                                                   : DISGUISE_POSSIBLE,
                       "hhmm", "hours and minutes");
    }
    if (digits > 0 && decimals == 2 && is_clock(whole, part)) {
        return suspect(part % 25 != 0 ? DISGUISE_LIKELY : DISGUISE_POSSIBLE, "h.mm",
                       "hours and minutes");
    }
    const bool serial = whole >= LEAST_SERIAL && whole <= MOST_SERIAL;
    return suspect(serial ? DISGUISE_POSSIBLE : DISGUISE_NONE, "serial", "a spreadsheet's date");
}

void disguise_observe(disguise *self, const char *text, uint64_t line)
{
    if (self->ruled_out || *text == '\0') {
        return;
    }
    if (strlen(text) <= 2 && text[strspn(text, DIGITS)] == '\0') {
        self->diluted = true;
        return;
    }
    disguise found = disguise_of(text);
    found.diluted = self->diluted;
    if (found.odds == DISGUISE_NONE ||
        (self->format != NULL && !g_str_equal(self->format, found.format))) {
        *self = (disguise){.ruled_out = true};
    } else if (found.odds > self->odds) {
        *self = found;
        g_strlcpy(self->example, text, sizeof self->example);
        self->line = line;
    }
}
