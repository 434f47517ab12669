#include "cli/input/notation/numeral.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP = 3, MOST_EXPONENT = 40 };

/* The ways to read the digits and marks that start a number. */
typedef struct mantissa {
    const char *start, *end;
    bool with_point, with_comma;
} mantissa;

static bool reads_with(const char *start, const char *end, char decimal_mark)
{
    const size_t leading = strspn(start, DIGITS);
    const char *next = start + leading;
    const char group_mark = *next;
    if (next < end && group_mark != decimal_mark) {
        if (leading == 0 || leading > GROUP || *start == '0') {
            return false;
        }
        while (next < end && *next == group_mark && strspn(next + 1, DIGITS) == GROUP) {
            next += 1 + GROUP;
        }
    }
    if (next == end) {
        return leading > 0;
    }
    const size_t decimals = strspn(next + 1, DIGITS);
    return *next == decimal_mark && next + 1 + decimals == end && leading + decimals > 0;
}

static mantissa mantissa_of(const char *text)
{
    const char *start = text + (*text == '-' || *text == '+');
    const char *end = start + strspn(start, DIGITS ".,' ");
    while (end > start && end[-1] == ' ') {
        end--;
    }
    return (mantissa){start, end, reads_with(start, end, '.'), reads_with(start, end, ',')};
}

void numeral_observe(number_style *style, const char *text, uint64_t line)
{
    if (strpbrk(text, ".,") == NULL) {
        return;
    }
    const mantissa found = mantissa_of(text);
    if (found.with_point != found.with_comma) {
        uint64_t *first = found.with_point ? &style->point_line : &style->comma_line;
        *first = *first == 0 ? line : *first;
    }
}

char numeral_decimal_mark(const number_style *style)
{
    if (style->stated != '\0' || (style->point_line == 0) == (style->comma_line == 0)) {
        return style->stated;
    }
    return style->point_line != 0 ? '.' : ',';
}

bool numeral_plausible(const char *text)
{
    const mantissa found = mantissa_of(text);
    const char *rest = found.end;
    if (*rest == 'e' || *rest == 'E') {
        rest += 1 + (rest[1] == '-' || rest[1] == '+');
    } else if (*rest == '/') {
        rest++;
    }
    return found.end > found.start && rest[strspn(rest, DIGITS)] == '\0';
}

static bool choose_mark(const mantissa *found, const number_style *style, char *mark,
                        oracle_error *error)
{
    const char *first_mark = strpbrk(found->start, ".,");
    *mark = numeral_decimal_mark(style);
    if (first_mark == NULL) {
        return true;
    }
    if (*mark == '\0' && style->point_line != 0) {
        return fault_set(error,
                         "is in doubt: line %" PRIu64 " has a decimal point and line %" PRIu64
                         " a decimal comma. Use one of them throughout",
                         style->point_line, style->comma_line);
    }
    if (*mark != '\0') {
        return (*mark == '.' ? found->with_point : found->with_comma) ||
               fault_set(error, "is not a number with a decimal %s, as --decimal says",
                         *mark == '.' ? "point" : "comma");
    }
    if (found->with_point && found->with_comma && (*first_mark == ',' || style->semicolons)) {
        return fault_set(error,
                         "is ambiguous: '%c' may be a decimal mark or a thousands separator. "
                         "Give --decimal comma or --decimal point",
                         *first_mark);
    }
    *mark = found->with_point ? '.' : ',';
    return true;
}

static void multiply_by_power_of_ten(mpq_ptr value, long exponent)
{
    mpz_t power;
    mpz_init(power);
    mpz_ui_pow_ui(power, 10, (unsigned long)labs(exponent));
    mpz_ptr part = exponent > 0 ? mpq_numref(value) : mpq_denref(value);
    mpz_mul(part, part, power);
    mpq_canonicalize(value);
    mpz_clear(power);
}

/* Sets `value` to the digits as one integer, and returns how many of them follow the mark. */
static long read_digits(const mantissa *found, char mark, mpq_ptr value)
{
    char digits[ORACLE_NUMBER_MAX + 1];
    size_t count = 0;
    long decimals = 0;
    for (const char *next = found->start; next < found->end; next++) {
        if (g_ascii_isdigit(*next)) {
            digits[count++] = *next;
        } else if (*next == mark) {
            decimals = found->end - next - 1;
        }
    }
    digits[count] = '\0';
    mpq_set_str(value, digits, 10);
    return decimals;
}

bool numeral_parse(const char *text, const number_style *style, mpq_ptr value, oracle_error *error)
{
    const size_t length = strlen(text);
    if (length > ORACLE_NUMBER_MAX) {
        return fault_set(error, "is longer than the limit of %d characters", ORACLE_NUMBER_MAX);
    }
    if (strspn(text, DIGITS "/") == length || strchr(text, '/') != NULL) {
        const char *cause = oracle_number_parse(text, value);
        return cause == NULL || fault_set(error, "%s", cause);
    }
    const mantissa found = mantissa_of(text);
    if (!numeral_plausible(text) || !(found.with_point || found.with_comma) ||
        (*found.end != '\0' && !g_ascii_isdigit(text[length - 1]))) {
        return fault_set(error, "is not a number such as 12, 1.5 or 7/3");
    }
    const long exponent = *found.end == '\0' ? 0 : strtol(found.end + 1, NULL, 10);
    if (exponent < -MOST_EXPONENT || exponent > MOST_EXPONENT) {
        return fault_set(error, "has an exponent beyond the limit of %d", MOST_EXPONENT);
    }
    char mark = '\0';
    if (!choose_mark(&found, style, &mark, error)) {
        return false;
    }
    multiply_by_power_of_ten(value, exponent - read_digits(&found, mark, value));
    if (*text == '-') {
        mpq_neg(value, value);
    }
    return true;
}

void numeral_append(GString *text, mpq_srcptr value)
{
    char *digits = oracle_exact_ticks_text(value, ORACLE_WHOLE_TICKS);
    g_string_append(text, digits);
    free(digits);
}
