#include "cli/input/notation/duration.h"

#include "cli/input/notation/clock.h"

#include <string.h>

enum { DAY, HOUR, MINUTE, SECOND, LONGEST_NAME = 16 };

static const time_unit units[] = {
    [DAY] = {"d", " d day days ", 86400, 1},
    [HOUR] = {"h", " h hr hrs hour hours ", 3600, 1},
    [MINUTE] = {"m", " m min mins minute minutes ", 60, 1},
    [SECOND] = {"s", " s sec secs second seconds ", 1, 1},
    {"ms", " ms millisecond milliseconds ", 1, 1000},
    {"us", " us \u00b5s \u03bcs microsecond microseconds ", 1, 1000000},
    {"ns", " ns nanosecond nanoseconds ", 1, 1000000000},
};

const time_unit *unit_named(const char *name, size_t length)
{
    if (length > LONGEST_NAME || memchr(name, ' ', length) != NULL) {
        return NULL;
    }
    char word[LONGEST_NAME + 3] = " ";
    for (size_t index = 0; index < length; index++) {
        word[index + 1] = g_ascii_tolower(name[index]);
    }
    word[length + 1] = ' ';
    for (size_t index = 0; index < G_N_ELEMENTS(units); index++) {
        if (strstr(units[index].names, word) != NULL) {
            return &units[index];
        }
    }
    return NULL;
}

static void multiply(mpq_ptr value, unsigned long numerator, unsigned long denominator)
{
    mpz_mul_ui(mpq_numref(value), mpq_numref(value), numerator);
    mpz_mul_ui(mpq_denref(value), mpq_denref(value), denominator);
    mpq_canonicalize(value);
}

void unit_to_seconds(mpq_ptr value, const time_unit *unit)
{
    multiply(value, unit->numerator, unit->denominator);
}

void unit_from_seconds(mpq_ptr value, const time_unit *unit)
{
    multiply(value, unit->denominator, unit->numerator);
}

static bool not_a_duration(oracle_error *error)
{
    return fault_set(error, "is not a length such as 12, 90s, 30m or 1h30m");
}

/* Reads one number and its unit, which must be smaller than the `unit` before it. */
static bool read_term(const char **text, const number_style *style, mpq_ptr seconds,
                      const time_unit **unit, oracle_error *error)
{
    const size_t digits = strspn(*text, "0123456789.,/");
    const char *name = *text + digits + strspn(*text + digits, " ");
    const size_t letters = strcspn(name, "0123456789 Tt");
    const size_t word = strcspn(name, "0123456789 ");
    /* The T of P1DT2H is no part of a unit, but the t of "minute" is. */
    const time_unit *found = unit_named(name, word);
    found = found == NULL && letters + 1 == word ? unit_named(name, letters) : found;
    /* The 30 of 1h30 is in the next unit down. */
    if ((*unit == &units[HOUR] || *unit == &units[MINUTE]) && strspn(*text, DIGITS) == 2 &&
        (*text)[2] == '\0' && **text < '6') {
        found = *unit + 1;
    }
    if (digits == 0 || digits > ORACLE_NUMBER_MAX || found == NULL ||
        (*unit != NULL && found <= *unit)) {
        return not_a_duration(error);
    }
    char number[ORACLE_NUMBER_MAX + 1];
    g_strlcpy(number, *text, digits + 1);
    if (!numeral_parse(number, style, seconds, error)) {
        return false;
    }
    unit_to_seconds(seconds, found);
    *unit = found;
    *text = name + word + strspn(name + word, " ");
    return true;
}

/* Python and pandas put the days first: "1 day, 2:00:00" and "0 days 00:30:00". */
static bool read_clock_face(const char *text, mpq_ptr seconds, oracle_error *error)
{
    enum { MOST_DAY_DIGITS = 6 };
    const char *rest = text;
    uint32_t days = 0;
    const bool has_days = scan_digits(&rest, MOST_DAY_DIGITS, &days) > 0 &&
                          (scan_skip(&rest, " days") || scan_skip(&rest, " day"));
    clock_style clock = {0};
    if (!clock_parse(has_days ? rest + strspn(rest, ", ") : text, CLOCK_ANY_HOUR, seconds, &clock,
                     error)) {
        return false;
    }
    seconds_add(seconds, has_days ? (int64_t)days * SECONDS_PER_DAY : 0);
    return (clock.meridiem[0] == '\0' && clock.zone[0] == '\0') || not_a_duration(error);
}

bool duration_parse(const char *text, const number_style *style, mpq_ptr seconds,
                    const time_unit **unit, oracle_error *error)
{
    *unit = NULL;
    if (strchr(text, ':') != NULL) {
        return read_clock_face(text, seconds, error);
    }
    if (g_ascii_toupper(*text) == 'P') {
        if (strcspn(text, "Mm") < strcspn(text, "Tt")) {
            return fault_set(error, "counts months, which vary in length. Minutes follow a T");
        }
        text += 1 + (g_ascii_toupper(text[1]) == 'T');
    }
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(seconds, 0, 1);
    bool good = true;
    do {
        good = read_term(&text, style, term, unit, error);
        mpq_add(seconds, seconds, term);
    } while (good && *text != '\0');
    mpq_clear(term);
    return good;
}

void duration_append(GString *text, mpq_srcptr seconds, const time_unit *preferred)
{
    const time_unit *choices[] = {preferred != NULL ? preferred : &units[HOUR], &units[MINUTE],
                                  &units[SECOND]};
    const time_unit *unit = NULL;
    mpq_t count;
    mpq_init(count);
    for (size_t index = 0; index < G_N_ELEMENTS(choices); index++) {
        unit = choices[index];
        mpq_set(count, seconds);
        unit_from_seconds(count, unit);
        if (mpz_cmp_ui(mpq_denref(count), 1) == 0) {
            break;
        }
    }
    numeral_append(text, count);
    g_string_append(text, unit->symbol);
    mpq_clear(count);
}
