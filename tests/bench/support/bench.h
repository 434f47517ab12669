/* Clocks for benchmarks, and the two kinds of line that tests/bench/run.py reads from them. */
#ifndef TESTS_BENCH_SUPPORT_BENCH_H
#define TESTS_BENCH_SUPPORT_BENCH_H

#include <glib.h>
#include <stdint.h>

double bench_cpu_seconds(void);   /* of the whole process */
uint64_t bench_nanoseconds(void); /* on the wall, and cheap enough to time one operation */

typedef enum bench_goal { BENCH_NO_GOAL, BENCH_AT_MOST, BENCH_AT_LEAST } bench_goal;

typedef struct bench_result {
    const char *what;
    const char *beside; /* the peer; may be null */
    double value;
    const char *unit; /* null for "x", a ratio */
    bench_goal goal;
    double target;
} bench_result;

/* One row of the table of targets. The detail gives the figures behind the value. */
void bench_row(const bench_result *result, const char *detail_format, ...) G_GNUC_PRINTF(2, 3);

/* One row of a table of its own. A `|` parts the columns, and the cells likewise. */
void bench_table(const char *title, const char *columns, const char *cells_format, ...)
    G_GNUC_PRINTF(3, 4);

#endif
