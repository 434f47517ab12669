#include "cli/input/notation/scan.h"

#include <string.h>

static const char *const months[MONTHS_PER_YEAR] = {
    "January", "February", "March",     "April",   "May",      "June",
    "July",    "August",   "September", "October", "November", "December"};
static const char *const weekdays[DAYS_PER_WEEK] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                                    "Friday", "Saturday", "Sunday"};

size_t scan_digits(const char **text, size_t most, uint32_t *value)
{
    size_t count = 0;
    for (*value = 0; count < most && g_ascii_isdigit(**text); count++) {
        *value = *value * 10 + (uint32_t)(*(*text)++ - '0');
    }
    return count;
}

bool scan_skip(const char **text, const char *word)
{
    const bool found = g_ascii_strncasecmp(*text, word, strlen(word)) == 0;
    *text += found ? strlen(word) : 0;
    return found;
}

bool scan_is_one_of(const char *text, const char *words)
{
    const size_t length = strlen(text);
    for (const char *word = words + 1; *word != '\0'; word = strchr(word, ' ') + 1) {
        if (strcspn(word, " ") == length && g_ascii_strncasecmp(word, text, length) == 0) {
            return true;
        }
    }
    return false;
}

static uint32_t scan_name(const char **text, const char *const *names, uint32_t count)
{
    size_t letters = 0;
    while (g_ascii_isalpha((*text)[letters])) {
        letters++;
    }
    for (uint32_t index = 0; letters >= 3 && index < count; index++) {
        if (g_ascii_strncasecmp(*text, names[index], letters) == 0) {
            *text += letters;
            return index + 1;
        }
    }
    return 0;
}

uint32_t scan_month(const char **text) { return scan_name(text, months, MONTHS_PER_YEAR); }

uint32_t scan_weekday(const char **text) { return scan_name(text, weekdays, DAYS_PER_WEEK); }

const char *month_name(uint32_t month) { return months[month - 1]; }

const char *weekday_name(uint32_t weekday) { return weekdays[weekday - 1]; }

uint32_t year_in_full(uint32_t digits) { return digits + (digits < 69 ? 2000 : 1900); }

void seconds_add(mpq_ptr value, int64_t seconds)
{
    if (seconds >= 0) {
        mpz_addmul_ui(mpq_numref(value), mpq_denref(value), (unsigned long)seconds);
    } else {
        mpz_submul_ui(mpq_numref(value), mpq_denref(value), (unsigned long)-seconds);
    }
}

int64_t seconds_floor(mpq_srcptr value)
{
    mpz_t whole;
    mpz_init(whole);
    mpz_fdiv_q(whole, mpq_numref(value), mpq_denref(value));
    const int64_t seconds = mpz_cmpabs_ui(whole, ORACLE_TIME_MAX) <= 0
                                ? mpz_get_si(whole)
                                : mpz_sgn(whole) * ORACLE_TIME_MAX;
    mpz_clear(whole);
    return seconds;
}
