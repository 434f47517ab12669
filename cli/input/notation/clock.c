#include "cli/input/notation/clock.h"

#include "cli/input/notation/numeral.h"
#include "cli/input/notation/zone.h"

#include <string.h>

enum { HALF_DAY = 12, MOST_HOUR_DIGITS = 6, MOST_DAY_DIGITS = 4 };

typedef struct clock_face {
    uint32_t hour, minute, second;
} clock_face;

static bool skip_meridiem(const char **text, bool *afternoon)
{
    const char *next = *text + (**text == ' ');
    *afternoon = scan_skip(&next, "pm") || scan_skip(&next, "p.m.") || scan_skip(&next, "p. m.");
    const bool found = *afternoon || scan_skip(&next, "am") || scan_skip(&next, "a.m.") ||
                       scan_skip(&next, "a. m.");
    *text = found ? next : *text;
    return found;
}

static bool meridiem_follows(const char *text)
{
    bool afternoon = false;
    return skip_meridiem(&text, &afternoon) && !g_ascii_islower(*text);
}

bool clock_has_meridiem(const char *text)
{
    if (strpbrk(text, "mM") == NULL) {
        return false;
    }
    while (*text != '\0' && !(g_ascii_isdigit(*text) && meridiem_follows(text + 1))) {
        text++;
    }
    return *text != '\0';
}

bool clock_is_small_hour(int64_t hour) { return hour >= 1 && hour <= HALF_DAY / 2; }

static bool skip_letter(const char **text)
{
    return scan_skip(text, " h ") || scan_skip(text, "h");
}

/* These two take what follows the first digits. 9.30 alone could be a number, but not 9.30am. */
static bool is_dotted(const char *rest)
{
    return *rest == '.' && strspn(rest + 1, DIGITS) == 2 && meridiem_follows(rest + 3);
}

static bool counts_days(const char *rest)
{
    return *rest == '-' && g_ascii_isdigit(rest[1]) && rest[1 + strspn(rest + 1, DIGITS)] == ':';
}

bool clock_plausible(const char *text)
{
    const char *rest = text + strspn(text, DIGITS);
    if (*rest == ':' || rest == text) {
        return *rest == ':';
    }
    return meridiem_follows(rest) || is_dotted(rest) || counts_days(rest) ||
           (skip_letter(&rest) && strspn(rest, DIGITS) == 2 && strchr(":+-Z", rest[2]) != NULL);
}

static bool read_face(const char **text, clock_range range, clock_face *face, clock_style *style)
{
    const size_t leading = strspn(*text, DIGITS);
    const char *rest = *text + leading;
    const bool dotted = is_dotted(rest);
    style->hour_alone = leading <= 2 && meridiem_follows(rest);
    style->letter = skip_letter(&rest);
    style->compact = range == CLOCK_AFTER_DATE && *rest != ':' && !dotted && !style->letter &&
                     !style->hour_alone;
    const size_t digits = scan_digits(text, style->compact ? 2 : MOST_HOUR_DIGITS, &face->hour);
    style->short_hour = digits == 1 || style->hour_alone;
    if (digits == 0 || !(style->compact || style->hour_alone || skip_letter(text) ||
                         scan_skip(text, dotted ? "." : ":"))) {
        return false;
    }
    if (style->hour_alone || (style->letter && !g_ascii_isdigit(**text))) {
        return true;
    }
    if (scan_digits(text, 2, &face->minute) != 2) {
        return false;
    }
    style->seconds = style->compact ? g_ascii_isdigit(**text) : scan_skip(text, ":");
    return !style->seconds || scan_digits(text, 2, &face->second) == 2;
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
    const char *next = *text;
    bool afternoon = false;
    if (!skip_meridiem(&next, &afternoon)) {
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
    return *text == '\0' || zone_parse_offset(text + (*text == ' '), &style->offset);
}

bool clock_parse(const char *text, clock_range range, mpq_ptr seconds, clock_style *style,
                 oracle_error *error)
{
    clock_face face = {0};
    uint32_t days = 0;
    if (range == CLOCK_ANY_HOUR && counts_days(text + strspn(text, DIGITS)) &&
        scan_digits(&text, MOST_DAY_DIGITS, &days) > 0) {
        scan_skip(&text, "-");
    }
    if (!read_face(&text, range, &face, style)) {
        return fault_set(
            error,
            "has no clock time such as 9:15 or 09:15:30. For another form, give --time-format");
    }
    read_fraction(&text, seconds, style);
    if (!read_meridiem(&text, &face, style)) {
        return fault_set(error, "has AM or PM, so its hour must be from 1 to 12");
    }
    if (!read_zone(text, style)) {
        return fault_set(error, "goes on after the time, and not with a zone such as Z, +01:00 or "
                                "Europe/Paris. For another form, give --time-format");
    }
    if (face.minute >= SECONDS_PER_MINUTE || face.second >= SECONDS_PER_MINUTE) {
        return fault_set(error, "is no time: minutes and seconds run from 00 to 59");
    }
    const unsigned long whole =
        (unsigned long)(days * HOURS_PER_DAY + face.hour) * SECONDS_PER_HOUR +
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
    const unsigned long minute = whole % SECONDS_PER_HOUR / SECONDS_PER_MINUTE;
    const bool seconds = style->seconds || second != 0 || *decimals != '\0';
    g_string_append_printf(text, "%0*lu", style->short_hour && !style->compact ? 1 : 2,
                           twelve_hours ? (hour + HALF_DAY - 1) % HALF_DAY + 1 : hour);
    if (!(style->hour_alone && twelve_hours) || minute != 0 || seconds) {
        g_string_append_printf(text, "%s%02lu", style->letter ? "h" : colon, minute);
    }
    if (seconds) {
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
