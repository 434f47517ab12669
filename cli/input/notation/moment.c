#include "cli/input/notation/moment.h"

#include "cli/input/notation/zone.h"

#include <string.h>

void moment_init(moment *time)
{
    *time = (moment){0};
    mpq_init(time->seconds);
}

void moment_clear(moment *time) { mpq_clear(time->seconds); }

void moment_observe(time_evidence *evidence, const char *text, uint64_t line)
{
    if (text[strspn(text, DIGITS)] == '\0') {
        return;
    }
    evidence->meridiem |= clock_has_meridiem(text);
    if (date_end(text) != NULL) {
        date_observe(&evidence->dates, text, line);
    } else if (clock_plausible(text)) {
        evidence->hour_letter |= strpbrk(text, "hH") != NULL;
    } else {
        numeral_observe(&evidence->numbers, text, line);
    }
}

bool moment_within_limit(const char *text, oracle_error *error)
{
    return strlen(text) <= ORACLE_NUMBER_MAX ||
           fault_set(error, "is longer than the limit of %d characters", ORACLE_NUMBER_MAX);
}

static bool read_date_time(moment *time, const char *text, const date_evidence *dates,
                           oracle_error *error)
{
    time_style *style = &time->style;
    if (!date_parse(&text, dates, &time->day, &style->date, error)) {
        return false;
    }
    style->kind = date_on_calendar(&style->date) ? TIME_DATE : TIME_DAY;
    mpq_set_ui(time->seconds, 0, 1);
    if (*text == '\0') {
        return true;
    }
    style->joiner = g_ascii_toupper(*text) == 'T' ? 'T' : ' ';
    text += style->joiner == 'T' ? 1 : strspn(text, ", ");
    scan_skip(&text, "at ");
    return clock_parse(text, style->kind == TIME_DATE ? CLOCK_AFTER_DATE : CLOCK_ANY_HOUR,
                       time->seconds, &style->clock, error);
}

static bool read_any_time(moment *time, const char *text, const time_evidence *evidence,
                          oracle_error *error)
{
    time_style *style = &time->style;
    if (date_end(text) != NULL) {
        return read_date_time(time, text, &evidence->dates, error);
    }
    if (numeral_plausible(text)) {
        style->kind = TIME_NUMBER;
        return numeral_parse(text, &evidence->numbers, time->seconds, error);
    }
    if (clock_plausible(text) ||
        (evidence->hour_letter && scan_is_one_of(text + strspn(text, DIGITS), " h "))) {
        style->kind = TIME_CLOCK;
        return clock_parse(text, CLOCK_ANY_HOUR, time->seconds, &style->clock, error);
    }
    style->kind = TIME_ELAPSED;
    return (strchr(text, ':') == NULL &&
            duration_parse(text, &evidence->numbers, time->seconds, &style->unit, error)) ||
           fault_set(error, "is not a time such as 90, 1.5, 9:15 or 2026-03-04T09:15. For another "
                            "form, give --time-format");
}

/* Cuts off a last " Europe/Paris" or "[Europe/Paris]", and returns the name. Null without one. */
static const char *cut_zone_name(char *text)
{
    char *name = text + strlen(text);
    while (name > text && name[-1] != ' ' && name[-1] != '[') {
        name--;
    }
    if (name == text || !g_ascii_isalpha(*name) || (name[-1] != '[' && !strchr(name, '/'))) {
        return NULL;
    }
    name[-1] = '\0';
    name[strcspn(name, "]")] = '\0';
    g_strchomp(text);
    return name;
}

/* Reads the "1/3s" that clock_append puts after a time, and adds it. */
static bool add_remainder(moment *time, const char *text, oracle_error *error)
{
    if (time->style.kind == TIME_NUMBER) {
        return fault_set(error, "is not a number such as 12, 1.5 or 7/3");
    }
    const time_unit *unit = NULL;
    mpq_t remainder;
    mpq_init(remainder);
    const bool good = duration_parse(text, &(number_style){0}, remainder, &unit, error);
    mpq_add(time->seconds, time->seconds, remainder);
    mpq_clear(remainder);
    return good;
}

bool moment_parse(moment *time, const char *text, const time_evidence *evidence,
                  oracle_error *error)
{
    time->style = (time_style){0};
    time->day = 0;
    time->zone = NULL;
    if (!moment_within_limit(text, error)) {
        return false;
    }
    if (strchr(text, '/') == NULL) {
        return read_any_time(time, text, evidence, error);
    }
    char head[ORACLE_NUMBER_MAX + 1];
    g_strlcpy(head, text, sizeof head);
    char *plus = strstr(head, " + ");
    const bool has_remainder = plus != NULL && strchr(plus, '/') != NULL;
    if (has_remainder) {
        *plus = '\0';
    }
    const char *zone = cut_zone_name(head);
    if (!read_any_time(time, head, evidence, error)) {
        return false;
    }
    if (zone != NULL && time->style.clock.zone[0] == '\0' &&
        (time->zone = zone_named(zone, error)) == NULL) {
        return fault_in_value(error, "cannot be placed, since", zone);
    }
    return !has_remainder || add_remainder(time, plus + strlen(" + "), error);
}

void moment_take_day(moment *time, const moment *dated)
{
    time->day = dated->day;
    time->style.kind = dated->style.kind;
    time->style.date = dated->style.date;
    time->style.joiner = ' ';
}

bool moment_is_day_alone(const moment *time)
{
    return time->style.kind >= TIME_DAY && time->style.joiner == '\0';
}

size_t moment_readings(const moment *time, int32_t offsets[2])
{
    return zone_readings(time->zone, time->day * SECONDS_PER_DAY + seconds_floor(time->seconds),
                         offsets);
}

void moment_value(const moment *time, mpq_ptr value)
{
    int32_t offsets[2] = {time->style.clock.offset};
    if (time->zone != NULL) {
        moment_readings(time, offsets);
    }
    mpq_set(value, time->seconds);
    seconds_add(value, time->day * SECONDS_PER_DAY - offsets[0]);
}
