/* Reads and writes exact numbers. See oracle/number.h. */
#include "oracle/number.h"

#include <glib.h>
#include <string.h>

static size_t digits_at(const char *text) { return strspn(text, "0123456789"); }

const char *oracle_number_parse(const char *text, mpq_ptr value)
{
    if (strlen(text) > ORACLE_NUMBER_MAX) {
        return "is longer than the limit of " G_STRINGIFY(ORACLE_NUMBER_MAX) " characters";
    }
    const char *whole = text + (*text == '-' || *text == '+');
    const size_t whole_digits = digits_at(whole);
    const char mark = whole[whole_digits];
    const char *rest = whole + whole_digits + (mark == '.' || mark == '/');
    const size_t rest_digits = digits_at(rest);
    if (rest[rest_digits] == ',') {
        return "holds a comma: write 1234 for a thousand and more, or 1.234 for a decimal";
    }
    if (rest[rest_digits] != '\0' || whole_digits + rest_digits == 0 ||
        (mark == '/' && (whole_digits == 0 || rest_digits == 0))) {
        return "is not a number such as 12, 1.5 or 7/3";
    }
    if (mark == '/' && strspn(rest, "0") == rest_digits) {
        return "divides by zero";
    }

    char digits[ORACLE_NUMBER_MAX + 1] = "";
    memcpy(digits, whole, whole_digits);
    if (mark == '/') {
        mpz_set_str(mpq_denref(value), rest, 10);
    } else {
        memcpy(digits + whole_digits, rest, rest_digits);
        mpz_ui_pow_ui(mpq_denref(value), 10, rest_digits);
    }
    mpz_set_str(mpq_numref(value), digits, 10);
    mpq_canonicalize(value);
    if (*text == '-') {
        mpq_neg(value, value);
    }
    return NULL;
}

/* The digits after the point that `value` needs, or 0 if it is whole or they never end. */
static size_t decimal_places(mpq_srcptr value)
{
    if (mpz_gcd_ui(NULL, mpq_denref(value), 10) == 1) {
        return 0;
    }
    mpz_t rest;
    mpz_t five;
    mpz_init(rest);
    mpz_init_set_ui(five, 5);
    const size_t twos = mpz_scan1(mpq_denref(value), 0);
    mpz_tdiv_q_2exp(rest, mpq_denref(value), twos);
    const size_t fives = mpz_remove(rest, rest, five);
    const bool ends = mpz_cmp_ui(rest, 1) == 0;
    mpz_clears(rest, five, NULL);
    return ends ? MAX(twos, fives) : 0;
}

static char *decimal_text(mpq_srcptr value, size_t places)
{
    mpz_t shift;
    mpz_t whole;
    mpz_t part;
    mpz_inits(shift, whole, part, NULL);
    mpz_ui_pow_ui(shift, 10, places);
    mpz_abs(whole, mpq_numref(value));
    mpz_tdiv_qr(whole, part, whole, mpq_denref(value));
    mpz_mul(part, part, shift);
    mpz_divexact(part, part, mpq_denref(value));
    char *text = NULL;
    gmp_asprintf(&text, "%s%Zd.%0*Zd", mpq_sgn(value) < 0 ? "-" : "", whole, (int)places, part);
    mpz_clears(shift, whole, part, NULL);
    return text;
}

static char *units_text(mpq_srcptr value, oracle_scale scale)
{
    const size_t places = scale.fractions ? 0 : decimal_places(value);
    return places > 0 ? decimal_text(value, places) : mpq_get_str(NULL, 10, value);
}

char *oracle_exact_ticks_text(mpq_srcptr ticks, oracle_scale scale)
{
    if (scale.ticks_per_unit == 1) {
        return units_text(ticks, scale);
    }
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, scale.ticks_per_unit, 1);
    mpq_div(value, ticks, value);
    char *text = units_text(value, scale);
    mpq_clear(value);
    return text;
}

char *oracle_ticks_text(oracle_time ticks, oracle_scale scale)
{
    if (ticks % scale.ticks_per_unit == 0) {
        char digits[24];
        g_snprintf(digits, sizeof digits, "%" G_GINT64_FORMAT, ticks / scale.ticks_per_unit);
        return g_strdup(digits);
    }
    mpq_t exact;
    mpq_init(exact);
    mpq_set_si(exact, ticks, 1);
    char *text = oracle_exact_ticks_text(exact, scale);
    mpq_clear(exact);
    return text;
}

_Static_assert(sizeof(long) == sizeof(oracle_time), "times go to GMP as long");
