#include "cli/input/notation/notation.h"

#include "cli/input/notation/zone.h"

#include <string.h>

static const char *const kind_names[] = {[TIME_NUMBER] = "a plain number",
                                         [TIME_ELAPSED] = "a number with a unit",
                                         [TIME_CLOCK] = "a clock time",
                                         [TIME_DAY] = "a timetable's day",
                                         [TIME_DATE] = "a date"};

bool notation_is_numeric(const notation *self) { return self->style.kind <= TIME_NUMBER; }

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
    if (found->kind == TIME_DAY && found->date.order != known->date.order) {
        return fault_set(error, "mixes days of the week with numbered days. Write all one way");
    }
    const bool zoned = found->clock.zone[0] != '\0';
    if (zoned != (known->clock.zone[0] != '\0')) {
        return fault_set(error,
                         "has %s time zone, but the first time has %s. Give all one, or name "
                         "the zone of those without one with --zone",
                         zoned ? "a" : "no", zoned ? "none" : "one");
    }
    if (known->joiner == '\0' && found->joiner != '\0') {
        known->joiner = found->joiner;
        known->clock = found->clock;
    }
    known->clock.short_hour |= found->clock.short_hour;
    known->clock.seconds |= found->clock.seconds;
    known->date.short_parts |= found->date.short_parts && found->date.name_letters == 0;
    return true;
}

/* Gives `style` the offset that the time has in its zone. */
static bool place_in_zone(const moment *time, time_style *style, oracle_error *error)
{
    const char *name = g_time_zone_get_identifier(time->zone);
    if (style->kind != TIME_DATE && (style->kind < TIME_CLOCK || !zone_is_fixed(time->zone))) {
        return fault_set(error, "has no date, so it cannot be placed in the zone %s. Add dates",
                         name);
    }
    int32_t offsets[2];
    const size_t readings = moment_readings(time, offsets);
    char before[ZONE_OFFSET_SIZE], after[ZONE_OFFSET_SIZE];
    zone_write_offset(before, offsets[0]);
    zone_write_offset(after, offsets[1]);
    /* A date alone is the first instant of its day, whatever the clocks do at midnight. */
    if (readings == 0 && style->joiner != '\0') {
        return fault_set(error,
                         "does not exist in %s: the clocks skip it, going from %s to %s. Correct "
                         "it, or write the offset that it has",
                         name, before, after);
    }
    if (readings == 2 && style->joiner != '\0') {
        return fault_set(error,
                         "occurs twice in %s, as the clocks go back. Write %s after it for the "
                         "first time, or %s for the second",
                         name, before, after);
    }
    style->clock.offset = offsets[0];
    g_strlcpy(style->clock.zone, before, sizeof style->clock.zone);
    return true;
}

bool notation_accept(notation *self, const moment *time, mpq_ptr value, oracle_error *error)
{
    time_style found = time->style;
    if ((time->zone != NULL && !place_in_zone(time, &found, error)) ||
        !adopt_style(&self->style, &found, error)) {
        return false;
    }
    if (self->zone == NULL && found.kind == TIME_DATE) {
        self->zone = time->zone;
    }
    moment_value(time, value);
    return true;
}

static bool read_length(notation *self, const char *text, const number_style *numbers,
                        const time_unit *unit, mpq_ptr value, oracle_error *error)
{
    const bool bare = numeral_plausible(text), numeric = notation_is_numeric(self);
    if (!moment_within_limit(text, error) ||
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
        return fault_set(
            error, "has a unit, but the times are plain numbers. If they stand for clock times "
                   "or dates, say how with --time-format. If they are counts, say of what with "
                   "--unit s (or ms, m, h), or drop the unit");
    }
    if (numeric && self->number_unit != NULL) {
        unit_from_seconds(value, self->number_unit);
    }
    return true;
}

bool notation_read_length(notation *self, const char *text, const time_unit *bare_unit,
                          mpq_ptr value, oracle_error *error)
{
    return read_length(self, text, &self->evidence.numbers, bare_unit, value, error);
}

bool notation_read_option(notation *self, const char *text, mpq_ptr value, oracle_error *error)
{
    return read_length(self, text, &(number_style){0}, NULL, value, error);
}
