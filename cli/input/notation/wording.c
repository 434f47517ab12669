/* The half of notation.h that writes. */
#include "cli/input/notation/notation.h"

static bool append_date_time(GString *text, mpq_ptr seconds, const time_style *style)
{
    mpz_t days;
    mpz_init(days);
    mpz_fdiv_q(days, mpq_numref(seconds), mpq_denref(seconds));
    mpz_fdiv_q_ui(days, days, SECONDS_PER_DAY);
    const bool dated = mpz_fits_sint_p(days) && date_append(text, mpz_get_si(days), &style->date);
    mpz_mul_ui(days, days, SECONDS_PER_DAY);
    mpz_submul(mpq_numref(seconds), mpq_denref(seconds), days);
    mpz_clear(days);
    if (dated && (style->joiner != '\0' || mpq_sgn(seconds) != 0)) {
        const bool spaced = style->joiner == ' ' && style->date.separator[0] != '\0';
        g_string_append_c(text, spaced ? ' ' : 'T');
        clock_append(text, seconds, &style->clock);
    }
    return dated;
}

/* False for a value that the style cannot show, such as a wild slot from a broken allocator. */
static bool append_moment(GString *text, mpq_srcptr value, const time_style *style)
{
    mpq_t local;
    mpq_init(local);
    mpq_set_si(local, style->clock.offset, 1);
    mpq_add(local, local, value);
    bool shown = style->kind == TIME_CLOCK && mpq_sgn(local) >= 0;
    if (shown) {
        clock_append(text, local, &style->clock);
    } else if (style->kind == TIME_DATE) {
        shown = append_date_time(text, local, style);
    }
    mpq_clear(local);
    return shown;
}

char *notation_time_text(const notation *self, mpq_srcptr value)
{
    GString *text = g_string_new("");
    if (notation_is_numeric(self)) {
        numeral_append(text, value);
    } else if (!append_moment(text, value, &self->style)) {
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
