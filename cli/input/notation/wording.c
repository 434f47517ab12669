/* The half of notation.h that writes. */
#include "cli/input/notation/notation.h"

#include "cli/input/notation/zone.h"

int32_t notation_offset_at(const notation *self, mpq_srcptr value)
{
    if (self->zone == NULL || self->style.kind != TIME_DATE) {
        return self->origin + self->style.clock.offset;
    }
    /* Before standard time, offsets had seconds, which the notation cannot show. */
    const int32_t offset = zone_offset_at(self->zone, seconds_floor(value) + self->origin);
    return self->origin + offset - offset % SECONDS_PER_MINUTE;
}

static bool append_date_time(GString *text, mpq_ptr seconds, const time_style *style)
{
    const int64_t whole = seconds_floor(seconds);
    int64_t days = whole / SECONDS_PER_DAY - (whole % SECONDS_PER_DAY < 0);
    /* The week does not wrap: Sunday's night shift ends at Sun 30:00. */
    days = style->date.order == DATE_WEEKDAY ? MIN(days, DAYS_PER_WEEK - 1) : days;
    if (!date_append(text, days, &style->date)) {
        return false;
    }
    seconds_add(seconds, -days * SECONDS_PER_DAY);
    if (style->joiner != '\0' || mpq_sgn(seconds) != 0 || style->clock.zone[0] != '\0') {
        const bool spaced = style->date.name_letters != 0 ||
                            (style->joiner == ' ' && style->date.separators[0][0] != '\0');
        g_string_append_c(text, spaced ? ' ' : 'T');
        clock_append(text, seconds, &style->clock);
    }
    return true;
}

/* False for a value that the style cannot show, such as a wild slot from a broken allocator. */
static bool append_moment(GString *text, mpq_srcptr value, const notation *self)
{
    time_style style = self->style;
    const int32_t offset = notation_offset_at(self, value);
    if (self->zone != NULL && style.kind == TIME_DATE) {
        style.clock.zone[0] = ' ';
        zone_write_offset(style.clock.zone + (style.clock.meridiem[0] != '\0'),
                          offset - self->origin);
    }
    mpq_t local;
    mpq_init(local);
    mpq_set(local, value);
    seconds_add(local, offset);
    bool shown = style.kind == TIME_CLOCK && mpq_sgn(local) >= 0;
    if (shown) {
        clock_append(text, local, &style.clock);
    } else if (style.kind >= TIME_DAY) {
        shown = append_date_time(text, local, &style);
    }
    mpq_clear(local);
    return shown;
}

char *notation_time_text(const notation *self, mpq_srcptr value)
{
    GString *text = g_string_new("");
    if (notation_is_numeric(self)) {
        numeral_append(text, value);
    } else if (!append_moment(text, value, self)) {
        duration_append(text, value, self->style.unit);
    }
    return g_string_free(text, false);
}

char *notation_length_text(const notation *self, mpq_srcptr value)
{
    GString *text = g_string_new("");
    if (notation_is_numeric(self)) {
        numeral_append(text, value);
    } else {
        duration_append(text, value, self->length_unit);
    }
    return g_string_free(text, false);
}
