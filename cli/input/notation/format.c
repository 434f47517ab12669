#include "cli/input/notation/format.h"

#include "cli/input/notation/notation.h"
#include "cli/input/notation/pattern.h"

#include <string.h>

/* Spreadsheets count a 29 February 1900 that never was, so lower serials are no dates. */
enum { SERIAL_OF_1970 = 25569, FIRST_SERIAL_DATE = 61, MOST_MINUTE_DIGITS = 6 };

time_format format_named(const char *name)
{
    static const struct {
        const char *names;
        time_format format;
    } known[] = {
        {" number ", {FORMAT_NUMBER, NULL}},
        {" h:mm hh:mm h:m h:mm:ss hh:mm:ss h:min hr:min 24h ", {FORMAT_HOURS_FIRST, NULL}},
        {" mm:ss m:ss m:s min:sec min:s mins:secs minutes:seconds mmss mm:ss.s mm:ss.sss ",
         {FORMAT_MINUTES_FIRST, NULL}},
        {" serial ", {FORMAT_SERIAL, NULL}},
        {" unix ", {FORMAT_UNIX, NULL}},
        {" hhmm hmm ", {FORMAT_BARE_CLOCK, "%H%M"}},
        {" h.mm hh.mm ", {FORMAT_BARE_CLOCK, "%H.%M"}},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(known); index++) {
        if (scan_is_one_of(name, known[index].names)) {
            return known[index].format;
        }
    }
    return (time_format){0};
}

bool format_parse(time_format *format, const char *text, oracle_error *error)
{
    if (strchr(text, '%') != NULL) {
        *format = (time_format){FORMAT_PATTERN, text};
        return pattern_check(text, error);
    }
    *format = format_named(text);
    return format->kind != FORMAT_UNSTATED ||
           fault_set(error,
                     "takes hhmm, h.mm, h:mm, mm:ss, serial, unix, number or a pattern such as "
                     "'%%d/%%m/%%y %%H:%%M', not '%s'",
                     text);
}

bool format_has_date(const time_format *format)
{
    return format->kind == FORMAT_PATTERN && pattern_has_date(format->pattern);
}

bool format_has_clock(const time_format *format)
{
    return format->kind != FORMAT_PATTERN || pattern_has_clock(format->pattern);
}

static const char *respell_minutes(const char *text, GString *buffer)
{
    const char *rest = text;
    uint32_t minutes = 0;
    if (scan_digits(&rest, MOST_MINUTE_DIGITS, &minutes) == 0 || *rest != ':' ||
        strchr(rest + 1, ':') != NULL) {
        return text;
    }
    g_string_printf(buffer, "%u:%02u%s", minutes / SECONDS_PER_MINUTE, minutes % SECONDS_PER_MINUTE,
                    rest);
    return buffer->str;
}

/* A serial is a binary fraction of a day, cut short, so the nearest second is what was typed. */
static time_kind serial_to_seconds(mpq_ptr value)
{
    unit_to_seconds(value, unit_named("d", 1));
    mpq_mul_2exp(value, value, 1);
    const int64_t seconds = (seconds_floor(value) + 1) / 2;
    const bool dated = seconds >= FIRST_SERIAL_DATE * SECONDS_PER_DAY;
    mpq_set_si(value, seconds - (dated ? (int64_t)SERIAL_OF_1970 * SECONDS_PER_DAY : 0), 1);
    return dated ? TIME_DATE : TIME_CLOCK;
}

static bool respell_count(format_kind kind, const char *text, GString *buffer, oracle_error *error)
{
    notation usual = {.style = {.kind = TIME_DATE,
                                .date = {.order = DATE_YEAR_FIRST, .separators = {"-", "-"}},
                                .joiner = ' '}};
    const number_style marks = {.stated = strchr(text, '.') == NULL ? ',' : '.'};
    mpq_t value;
    mpq_init(value);
    bool good = numeral_parse(text, &marks, value, error);
    if (good) {
        usual.style.kind = kind == FORMAT_SERIAL ? serial_to_seconds(value) : TIME_DATE;
        usual.style.clock.zone[0] = kind == FORMAT_UNIX ? 'Z' : '\0';
        char *written = notation_time_text(&usual, value);
        g_string_assign(buffer, written);
        g_free(written);
        good = strchr(buffer->str, ':') != NULL || fault_set(error, "is outside the calendar");
    }
    mpq_clear(value);
    return good;
}

/* A date may stand before the time, and 9 is 9.00. */
static const char *respell_bare_clock(const char *pattern, const char *text, GString *buffer,
                                      oracle_error *error)
{
    const char *after_date = date_end(text);
    const char *clock = after_date != NULL ? after_date + strspn(after_date, ", T") : text;
    if (*clock == '\0') {
        return text;
    }
    const bool hour = strchr(pattern, '.') != NULL && clock[strspn(clock, DIGITS)] == '\0';
    return pattern_respell(hour ? "%H" : pattern, clock, buffer, error)
               ? g_string_insert_len(buffer, 0, text, clock - text)->str
               : NULL;
}

const char *format_respell(const time_format *format, const char *text, GString *buffer,
                           oracle_error *error)
{
    if (*text == '\0') {
        return text;
    }
    if (format->kind == FORMAT_MINUTES_FIRST) {
        return respell_minutes(text, buffer);
    }
    if ((format->kind == FORMAT_SERIAL || format->kind == FORMAT_UNIX) && numeral_plausible(text) &&
        date_end(text) == NULL) {
        return respell_count(format->kind, text, buffer, error) ? buffer->str : NULL;
    }
    if (format->kind == FORMAT_BARE_CLOCK && strchr(text, ':') == NULL) {
        return respell_bare_clock(format->pattern, text, buffer, error);
    }
    if (format->kind == FORMAT_PATTERN) {
        return pattern_respell(format->pattern, text, buffer, error) ? buffer->str : NULL;
    }
    return text;
}
