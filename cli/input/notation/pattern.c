#include "cli/input/notation/pattern.h"

#include <string.h>

enum { YEAR, MONTH, DAY, HOUR, MINUTE, SECOND, FIELDS };

/* The letters that stand for digits, and the field of each. */
static const char numeric_letters[] = "YymdeHIMS";
static const size_t numeric_fields[] = {YEAR, YEAR, MONTH, DAY, DAY, HOUR, HOUR, MINUTE, SECOND};

typedef struct reading {
    const char *pattern, *text; /* what is left of each */
    uint32_t fields[FIELDS];
    bool seen[FIELDS];
    const char *meridiem, *fraction, *zone;
    int fraction_length, zone_length;
} reading;

static size_t count_of(const char *pattern, const char *letters)
{
    size_t count = 0;
    while ((pattern = strchr(pattern, '%')) != NULL && pattern[1] != '\0') {
        count += strchr(letters, pattern[1]) != NULL;
        pattern += 2;
    }
    return count;
}

bool pattern_has_date(const char *pattern) { return count_of(pattern, "YymbBde") > 0; }

bool pattern_has_clock(const char *pattern) { return count_of(pattern, "HIMSfp") > 0; }

bool pattern_check(const char *pattern, oracle_error *error)
{
    for (const char *next = pattern; (next = strchr(next, '%')) != NULL; next += 2) {
        if (next[1] == '\0' || strchr("YymbBdeaAHIMSfpzZ%", next[1]) == NULL) {
            return fault_set(error,
                             "knows %%Y %%y %%m %%b %%B %%d %%e %%a %%A %%H %%I %%M %%S %%f "
                             "%%p %%z %%Z and %%%%, but not '%.2s'",
                             next);
        }
    }
    const size_t hours = count_of(pattern, "HI"), minutes = count_of(pattern, "M");
    const size_t seconds = count_of(pattern, "S");
    if (pattern_has_date(pattern) &&
        (count_of(pattern, "Yy") != 1 || count_of(pattern, "mbB") != 1 ||
         count_of(pattern, "de") != 1)) {
        return fault_set(error, "needs one year, one month (%%m) and one day, or none of them");
    }
    if (count_of(pattern, "I") != count_of(pattern, "p")) {
        return fault_set(error, "needs %%I and %%p together, or %%H for a clock of 24 hours");
    }
    return (hours <= 1 && minutes <= hours && seconds <= minutes &&
            count_of(pattern, "f") <= seconds && (hours == 1 || pattern_has_date(pattern))) ||
           fault_set(error, "needs a date, or a time from the hour down with each part once");
}

static const char *numeric_letter(const char *pattern)
{
    return *pattern == '%' ? strchr(numeric_letters, pattern[1]) : NULL;
}

static size_t width_of(char letter) { return letter == 'Y' ? 4 : 2; }

/* Reads all the fields that stand side by side. Spreadsheets drop the zeros before an hour. */
static bool read_digit_fields(reading *self)
{
    size_t width = 0, count = 0;
    for (; numeric_letter(self->pattern + 2 * count) != NULL; count++) {
        width += width_of(self->pattern[2 * count + 1]);
    }
    const size_t digits = MIN(strspn(self->text, DIGITS), width);
    const bool may_be_short = strchr(count == 1 ? "mdeHI" : "HI", self->pattern[1]) != NULL;
    if (digits == 0 || (digits < width && !may_be_short)) {
        return false;
    }
    for (size_t missing = width - digits; count > 0; count--, self->pattern += 2) {
        const char letter = self->pattern[1];
        const size_t field = numeric_fields[numeric_letter(self->pattern) - numeric_letters];
        const size_t dropped = MIN(missing, width_of(letter));
        missing -= dropped;
        scan_digits(&self->text, width_of(letter) - dropped, &self->fields[field]);
        self->seen[field] = true;
        if (letter == 'y') {
            self->fields[YEAR] = year_in_full(self->fields[YEAR]);
        }
    }
    return true;
}

static bool take_span(reading *self, size_t length, const char **start, int *taken)
{
    *start = self->text;
    *taken = (int)length;
    self->text += length;
    return length > 0;
}

static bool read_other_field(reading *self, char letter)
{
    switch (letter) {
    case 'b':
    case 'B':
        self->fields[MONTH] = scan_month(&self->text);
        return self->seen[MONTH] = self->fields[MONTH] != 0;
    case 'a':
    case 'A':
        return scan_weekday(&self->text) != 0;
    case 'p':
        self->meridiem = scan_skip(&self->text, "pm") ? " PM" : " AM";
        return self->meridiem[1] == 'P' || scan_skip(&self->text, "am");
    case 'f':
        return take_span(self, strspn(self->text, DIGITS), &self->fraction, &self->fraction_length);
    case '%':
        return scan_skip(&self->text, "%");
    default:
        return take_span(self, strcspn(self->text, " )]"), &self->zone, &self->zone_length);
    }
}

static bool read_next(reading *self)
{
    if (numeric_letter(self->pattern) != NULL) {
        return read_digit_fields(self);
    }
    const char wanted = *self->pattern++, found = *self->text;
    if (wanted == '%') {
        return read_other_field(self, *self->pattern++);
    }
    if (wanted == ' ') {
        self->text += strspn(self->text, " ");
        return true;
    }
    self->text += found != '\0';
    return g_ascii_tolower(found) == g_ascii_tolower(wanted) || (wanted == '.' && found == ',');
}

static bool ends_after_date(const reading *self)
{
    return *self->text == '\0' && self->seen[YEAR] && self->seen[MONTH] && self->seen[DAY] &&
           !self->seen[HOUR];
}

bool pattern_respell(const char *pattern, const char *text, GString *usual, oracle_error *error)
{
    reading self = {.pattern = pattern, .text = text, .meridiem = "", .fraction = "", .zone = ""};
    bool good = true;
    while (good && *self.pattern != '\0' && !ends_after_date(&self)) {
        good = read_next(&self);
    }
    if (!good || *self.text != '\0') {
        return fault_set(error, "does not have the form '%s'", pattern);
    }
    const uint32_t *fields = self.fields;
    g_string_truncate(usual, 0);
    if (self.seen[YEAR]) {
        g_string_printf(usual, "%04u-%02u-%02u%s", fields[YEAR], fields[MONTH], fields[DAY],
                        self.seen[HOUR] ? " " : "");
    }
    if (self.seen[HOUR]) {
        g_string_append_printf(usual, "%02u:%02u", fields[HOUR], fields[MINUTE]);
    }
    if (self.seen[SECOND]) {
        g_string_append_printf(usual, ":%02u%s%.*s", fields[SECOND],
                               self.fraction_length > 0 ? "." : "", self.fraction_length,
                               self.fraction);
    }
    g_string_append_printf(usual, "%s%s%.*s", self.meridiem, self.zone_length > 0 ? " " : "",
                           self.zone_length, self.zone);
    return true;
}
