#include "tests/bench/support/bench.h"

#include <jansson.h>
#include <stdio.h>
#include <time.h>

static uint64_t read_clock(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

double bench_cpu_seconds(void) { return (double)read_clock(CLOCK_PROCESS_CPUTIME_ID) / 1e9; }

uint64_t bench_nanoseconds(void) { return read_clock(CLOCK_MONOTONIC); }

static void print_line(json_t *line)
{
    if (!line) {
        g_error("a benchmark's result is not a finite number, or not UTF-8");
    }
    json_dumpf(line, stdout, JSON_COMPACT);
    putchar('\n');
    fflush(stdout);
    json_decref(line);
}

void bench_row(const bench_result *result, const char *detail_format, ...)
{
    va_list arguments;
    va_start(arguments, detail_format);
    char *detail = g_strdup_vprintf(detail_format, arguments);
    va_end(arguments);
    json_t *line = json_pack("{ss ss sf ss ss}", "row", result->what, "beside",
                             result->beside ? result->beside : "", "value", result->value, "unit",
                             result->unit ? result->unit : "x", "detail", detail);
    if (result->goal != BENCH_NO_GOAL) {
        json_object_set_new(line, result->goal == BENCH_AT_MOST ? "at_most" : "at_least",
                            json_real(result->target));
    }
    print_line(line);
    g_free(detail);
}

void bench_table(const char *title, const char *columns, const char *cells_format, ...)
{
    va_list arguments;
    va_start(arguments, cells_format);
    char *text = g_strdup_vprintf(cells_format, arguments);
    va_end(arguments);
    char **names = g_strsplit(columns, "|", -1);
    char **values = g_strsplit(text, "|", -1);
    if (g_strv_length(names) != g_strv_length(values)) {
        g_error("the cells '%s' do not match the columns '%s'", text, columns);
    }
    json_t *cells = json_object();
    for (size_t column = 0; names[column]; column++) {
        json_object_set_new(cells, names[column], json_string(values[column]));
    }
    print_line(json_pack("{ss so}", "table", title, "cells", cells));
    g_strfreev(values);
    g_strfreev(names);
    g_free(text);
}
