#include "cli/input/fault.h"

#include <string.h>

enum { MOST_CHARACTERS_SHOWN = 40 };

bool fault_set(oracle_error *error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_vsnprintf(error->cause, sizeof error->cause, format, values);
    va_end(values);
    return false;
}

bool fault_at(oracle_error *error, uint64_t line, const char *format, ...)
{
    error->line = line;
    va_list values;
    va_start(values, format);
    g_vsnprintf(error->cause, sizeof error->cause, format, values);
    va_end(values);
    return false;
}

bool fault_in_value(oracle_error *error, const char *what, const char *value)
{
    const oracle_error before = *error;
    char *valid = g_utf8_make_valid(value, -1);
    const bool shortened = g_utf8_strlen(valid, -1) > MOST_CHARACTERS_SHOWN;
    if (shortened) {
        *g_utf8_offset_to_pointer(valid, MOST_CHARACTERS_SHOWN) = '\0';
    }
    fault_set(error, "%s '%s%s' %s", what, valid, shortened ? "..." : "", before.cause);
    g_free(valid);
    return false;
}
