/* Traces from and to text, for tests. */
#ifndef TESTS_SUPPORT_TRACES_H
#define TESTS_SUPPORT_TRACES_H

#include "oracle/trace.h"

bool test_try_trace(const char *text, size_t size, oracle_trace *trace, oracle_error *error);

/* Fails the test when the text is no trace. The caller clears the trace. */
oracle_trace test_trace(const char *text);

/* The same for a file. Tests run in the project's root. */
oracle_trace test_trace_in(const char *path);

/* For free(). */
char *test_trace_text(const oracle_trace *trace);

#endif
