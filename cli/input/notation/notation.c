#include "cli/input/notation/notation.h"

#include <string.h>

static const char *const kind_names[] = {[TIME_NUMBER] = "a plain number",
                                         [TIME_ELAPSED] = "a number with a unit",
                                         [TIME_CLOCK] = "a clock time",
                                         [TIME_DATE] = "a date"};

bool notation_is_numeric(const notation *self) { return self->style.kind <= TIME_NUMBER; }

void notation_observe(notation *self, const char *text, uint64_t line)
{
    if (date_plausible(text)) {
        date_observe(&self->dates, text, line);
    } else {
        numeral_observe(&self->numbers, text, line);
    }
}

static void add_seconds(mpq_ptr value, int64_t seconds)
{
    if (seconds >= 0) {
        mpz_addmul_ui(mpq_numref(value), mpq_denref(value), (unsigned long)seconds);
    } else {
        mpz_submul_ui(mpq_numref(value), mpq_denref(value), (unsigned long)-seconds);
    }
}

static bool read_date_time(const notation *self, const char *text, mpq_ptr value, time_style *style,
                           oracle_error *error)
{
    int64_t days = 0;
    if (!date_parse(&text, &self->dates, &days, &style->date, error)) {
        return false;
    }
    mpq_set_ui(value, 0, 1);
    if (*text != '\0') {
        style->joiner = g_ascii_toupper(*text) == 'T' ? 'T' : ' ';
        const size_t gap = style->joiner == 'T' ? 1 : strspn(text, ", ");
        if (!clock_parse(text + gap, CLOCK_AFTER_DATE, value, &style->clock, error)) {
            return false;
        }
    }
    add_seconds(value, days * SECONDS_PER_DAY);
    return true;
}

static bool read_any_time(const notation *self, const char *text, mpq_ptr value, time_style *style,
                          oracle_error *error)
{
    if (date_plausible(text)) {
        style->kind = TIME_DATE;
        return read_date_time(self, text, value, style, error);
    }
    if (numeral_plausible(text)) {
        style->kind = TIME_NUMBER;
        return numeral_parse(text, &self->numbers, value, error);
    }
    if (text[strspn(text, "0123456789")] == ':') {
        style->kind = TIME_CLOCK;
        return clock_parse(text, CLOCK_ANY_HOUR, value, &style->clock, error);
    }
    style->kind = TIME_ELAPSED;
    return (strchr(text, ':') == NULL &&
            duration_parse(text, &self->numbers, value, &style->unit, error)) ||
           fault_set(error, "is not a time such as 90, 1.5, 9:15 or 2026-03-04T09:15");
}

/* The first time sets the style. Later ones can only show what it left open. */
static bool adopt_style(time_style *known, const time_style *found, oracle_error *error)
{
    if (known->kind == TIME_UNSEEN) {
        *known = *found;
    }
    if (found->kind != known->kind) {
        return fault_set(error, "is %s, but the first time is %s. Write all times one way",
                         kind_names[found->kind], kind_names[known->kind]);
    }
    const bool zoned = found->clock.zone[0] != '\0';
    if (zoned != (known->clock.zone[0] != '\0')) {
        return fault_set(error,
                         "has %s time zone, but the first time has %s. Give all one, or none",
                         zoned ? "a" : "no", zoned ? "none" : "one");
    }
    if (known->joiner == '\0' && found->joiner != '\0') {
        known->joiner = found->joiner;
        known->clock = found->clock;
    }
    known->clock.short_hour |= found->clock.short_hour;
    known->clock.seconds |= found->clock.seconds;
    known->date.short_parts |= found->date.short_parts;
    return true;
}

/* Reads the "1/3s" that clock_append puts after a time, and adds it. */
static bool add_remainder(const char *text, mpq_ptr value, oracle_error *error)
{
    const time_unit *unit = NULL;
    mpq_t remainder;
    mpq_init(remainder);
    const bool good = duration_parse(text, &(number_style){0}, remainder, &unit, error);
    mpq_add(value, value, remainder);
    mpq_clear(remainder);
    return good;
}

static bool within_length_limit(const char *text, oracle_error *error)
{
    return strlen(text) <= ORACLE_NUMBER_MAX ||
           fault_set(error, "is longer than the limit of %d characters", ORACLE_NUMBER_MAX);
}

bool notation_read_time(notation *self, const char *text, mpq_ptr value, oracle_error *error)
{
    if (!within_length_limit(text, error)) {
        return false;
    }
    char head[ORACLE_NUMBER_MAX + 1];
    const char *plus = strstr(text, " + ");
    const bool has_remainder = plus != NULL && strchr(plus, '/') != NULL;
    if (has_remainder) {
        g_strlcpy(head, text, (size_t)(plus - text) + 1);
    }
    time_style found = {0};
    if (!read_any_time(self, has_remainder ? head : text, value, &found, error) ||
        !adopt_style(&self->style, &found, error)) {
        return false;
    }
    add_seconds(value, -found.clock.offset);
    if (has_remainder && found.kind == TIME_NUMBER) {
        return fault_set(error, "is not a number such as 12, 1.5 or 7/3");
    }
    return !has_remainder || add_remainder(plus + strlen(" + "), value, error);
}

static bool read_length(notation *self, const char *text, const number_style *numbers,
                        const time_unit *unit, mpq_ptr value, oracle_error *error)
{
    const bool bare = numeral_plausible(text), numeric = notation_is_numeric(self);
    if (!within_length_limit(text, error) ||
        !(bare ? numeral_parse(text, numbers, value, error)
               : duration_parse(text, numbers, value, &unit, error))) {
        return false;
    }
    if (mpq_sgn(value) <= 0) {
        return fault_set(error, "must be greater than zero");
    }
    if (bare && unit == NULL && numeric) {
        return true;
    }
    if (bare) {
        unit = unit != NULL ? unit : self->number_unit;
        if (unit == NULL) {
            return fault_set(error,
                             "has no unit, and the times do. Write %ss or %sm, or give --unit",
                             text, text);
        }
        unit_to_seconds(value, unit);
    }
    self->length_unit = self->length_unit != NULL ? self->length_unit : unit;
    if (numeric && self->number_unit == NULL && self->style.kind != TIME_UNSEEN) {
        return fault_set(error, "has a unit, but the times are plain numbers. Say what they count "
                                "with --unit s (or ms, m, h), or drop the unit");
    }
    if (numeric && self->number_unit != NULL) {
        unit_from_seconds(value, self->number_unit);
    }
    return true;
}

bool notation_read_length(notation *self, const char *text, const time_unit *bare_unit,
                          mpq_ptr value, oracle_error *error)
{
    return read_length(self, text, &self->numbers, bare_unit, value, error);
}

bool notation_read_option(notation *self, const char *text, mpq_ptr value, oracle_error *error)
{
    return read_length(self, text, &(number_style){0}, NULL, value, error);
}
