#include "tests/support/traces.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <string.h>

bool test_try_trace(const char *text, size_t size, oracle_trace *trace, oracle_error *error)
{
    FILE *file = fmemopen((void *)text, size, "r");
    cr_assert_not_null(file);
    const bool ok = oracle_trace_read(file, trace, error);
    fclose(file);
    return ok;
}

oracle_trace test_trace(const char *text)
{
    oracle_trace trace;
    oracle_error error;
    const bool ok = test_try_trace(text, strlen(text), &trace, &error);
    cr_assert(ok, "line %d: %s", (int)error.line, error.cause);
    return trace;
}

oracle_trace test_trace_in(const char *path)
{
    char *text = NULL;
    cr_assert(g_file_get_contents(path, &text, NULL, NULL), "cannot read %s", path);
    const oracle_trace trace = test_trace(text);
    g_free(text);
    return trace;
}

char *test_trace_text(const oracle_trace *trace)
{
    char *text = NULL;
    size_t size = 0;
    FILE *file = open_memstream(&text, &size);
    cr_assert(oracle_trace_write(file, trace));
    fclose(file);
    return text;
}
