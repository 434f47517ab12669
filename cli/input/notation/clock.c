#include "cli/input/notation/clock.h"

#include "cli/input/notation/numeral.h"

#include <string.h>

enum { HALF_DAY = 12, HOURS_PER_DAY = 24, MOST_HOUR_DIGITS = 6 };

typedef struct clock_face {
    uint32_t hour, minute, second;
} clock_face;

size_t clock_read_digits(const char **text, size_t most, uint32_t *value)
{
    size_t count = 0;
    for (*value = 0; count < most && g_ascii_isdigit(**text); count++) {
        *value = *value * 10 + (uint32_t)(*(*text)++ - '0');
    }
    return count;
}

static bool skip(const char **text, const char *word)
{
    const bool found = g_ascii_strncasecmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

static bool read_face(const char **text, clock_range range, clock_face *face, clock_style *style)
{
    style->compact = range == CLOCK_AFTER_DATE && (*text)[strspn(*text, "0123456789")] != ':';
    const size_t digits =
        clock_read_digits(text, style->compact ? 2 : MOST_HOUR_DIGITS, &face->hour);
    style->short_hour = digits == 1;
    if (digits == 0 || !(style->compact || skip(text, ":")) ||
        clock_read_digits(text, 2, &face->minute) != 2) {
        return false;
    }
    style->seconds = style->compact ? g_ascii_isdigit(**text) : skip(text, ":");
    return !style->seconds || clock_read_digits(text, 2, &face->second) == 2;
}

static void read_fraction(const char **text, mpq_ptr fraction, clock_style *style)
{
    mpq_set_ui(fraction, 0, 1);
    if (style->seconds && (**text == '.' || **text == ',') && g_ascii_isdigit((*text)[1])) {
        for ((*text)++; g_ascii_isdigit(**text); (*text)++, style->decimals++) {
            mpz_mul_ui(mpq_numref(fraction), mpq_numref(fraction), 10);
            mpz_add_ui(mpq_numref(fraction), mpq_numref(fraction), (unsigned long)(**text - '0'));
            mpz_mul_ui(mpq_denref(fraction), mpq_denref(fraction), 10);
        }
        mpq_canonicalize(fraction);
    }
}

static bool read_meridiem(const char **text, clock_face *face, clock_style *style)
{
    const char *next = *text + (**text == ' ');
    const bool afternoon = skip(&next, "pm") || skip(&next, "p.m.");
    if (!afternoon && !skip(&next, "am") && !skip(&next, "a.m.")) {
        return true;
    }
    g_strlcpy(style->meridiem, *text, (size_t)(next - *text) + 1);
    *text = next;
    const bool valid = face->hour >= 1 && face->hour <= HALF_DAY;
    face->hour = face->hour % HALF_DAY + (afternoon ? HALF_DAY : 0);
    return valid;
}

/* The zone is all that is left of `text`. */
static bool read_zone(const char *text, clock_style *style)
{
    g_strlcpy(style->zone, text, sizeof style->zone);
    const char *next = text + (*text == ' ');
    if (*text == '\0' || skip(&next, "Z")) {
        return *next == '\0';
    }
    if ((skip(&next, "UTC") || skip(&next, "GMT")) && *next == '\0') {
        return true;
    }
    const bool west = skip(&next, "-");
    uint32_t hours = 0, minutes = 0;
    if (!(west || skip(&next, "+")) || clock_read_digits(&next, 2, &hours) == 0 ||
        ((skip(&next, ":") || *next != '\0') && clock_read_digits(&next, 2, &minutes) != 2)) {
        return false;
    }
    style->offset = (int32_t)(hours * SECONDS_PER_HOUR + minutes * SECONDS_PER_MINUTE);
    style->offset *= west ? -1 : 1;
    return *next == '\0' && hours < HOURS_PER_DAY && minutes < SECONDS_PER_MINUTE;
}

bool clock_parse(const char *text, clock_range range, mpq_ptr seconds, clock_style *style,
                 oracle_error *error)
{
    clock_face face = {0};
    if (!read_face(&text, range, &face, style)) {
        return fault_set(error, "has no clock time such as 9:15 or 09:15:30");
    }
    read_fraction(&text, seconds, style);
    if (!read_meridiem(&text, &face, style)) {
        return fault_set(error, "has AM or PM, so its hour must be from 1 to 12");
    }
    if (!read_zone(text, style)) {
        return fault_set(error, "goes on after the time, and not with a zone such as Z or +01:00");
    }
    if (face.minute >= SECONDS_PER_MINUTE || face.second >= SECONDS_PER_MINUTE) {
        return fault_set(error, "is no time: minutes and seconds run from 00 to 59");
    }
    const unsigned long whole = (unsigned long)face.hour * SECONDS_PER_HOUR +
                                face.minute * SECONDS_PER_MINUTE + face.second;
    mpz_addmul_ui(mpq_numref(seconds), mpq_denref(seconds), whole);
    return range == CLOCK_ANY_HOUR || mpq_cmp_ui(seconds, SECONDS_PER_DAY, 1) <= 0 ||
           fault_set(error, "is no time: a day ends at 24:00");
}

static void append_meridiem(GString *text, const char *model, bool afternoon)
{
    const size_t letter = text->len + (*model == ' ');
    g_string_append(text, model);
    const char *letters = g_ascii_isupper(text->str[letter]) ? "AP" : "ap";
    text->str[letter] = letters[afternoon];
}

static void append_face(GString *text, unsigned long whole, const char *decimals,
                        const clock_style *style)
{
    const unsigned long hour = whole / SECONDS_PER_HOUR, second = whole % SECONDS_PER_MINUTE;
    const bool twelve_hours = style->meridiem[0] != '\0' && hour < HOURS_PER_DAY;
    const char *colon = style->compact ? "" : ":";
    g_string_append_printf(text, "%0*lu%s%02lu", style->short_hour && !style->compact ? 1 : 2,
                           twelve_hours ? (hour + HALF_DAY - 1) % HALF_DAY + 1 : hour, colon,
                           whole % SECONDS_PER_HOUR / SECONDS_PER_MINUTE);
    if (style->seconds || second != 0 || *decimals != '\0') {
        g_string_append_printf(text, "%s%02lu", colon, second);
    }
    if (style->decimals > 0 || *decimals != '\0') {
        g_string_append_printf(text, ".%s", decimals);
        for (size_t count = strlen(decimals); count < style->decimals; count++) {
            g_string_append_c(text, '0');
        }
    }
    if (twelve_hours) {
        append_meridiem(text, style->meridiem, hour >= HALF_DAY);
    }
    g_string_append(text, style->zone);
}

void clock_append(GString *text, mpq_srcptr seconds, const clock_style *style)
{
    mpz_t whole;
    mpq_t fraction;
    mpz_init(whole);
    mpq_init(fraction);
    mpz_fdiv_qr(whole, mpq_numref(fraction), mpq_numref(seconds), mpq_denref(seconds));
    mpz_set(mpq_denref(fraction), mpq_denref(seconds));
    GString *rest = g_string_new("");
    numeral_append(rest, fraction);

    const char *point = strchr(rest->str, '.');
    append_face(text, mpz_get_ui(whole), point != NULL ? point + 1 : "", style);
    if (strchr(rest->str, '/') != NULL) {
        g_string_append_printf(text, " + %ss", rest->str);
    }
    g_string_free(rest, true);
    mpq_clear(fraction);
    mpz_clear(whole);
}
