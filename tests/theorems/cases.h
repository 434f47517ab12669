/*
 * Writes seeded cases with the C code's answers, for test_theorems.py to put to Coq. A case is a
 * line: what answered, a tab, a Coq term of the type `list Z`, a tab, and the numbers it should be.
 */
#ifndef TESTS_THEOREMS_CASES_H
#define TESTS_THEOREMS_CASES_H

#include "fuzz/generate/dice.h"
#include "oracle/trace.h"

#include <glib.h>

/* Starts a line, whose term `printf` may continue. */
void case_ask(const char *who, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Ends the line. */
void case_answer(const int64_t *numbers, size_t count);

/* Continues the term with an instance of at least one task. */
void case_instance(const oracle_instance *instance);

/* Ends the program unless the C code gave some answer. */
void case_require(bool answered, const char *what);

void cases_ordered(dice *source);
void cases_nested(dice *source);
void cases_aligned(dice *source);

/* Plays the first `kept` statements of `opening`, and then random operations. */
void cases_va(dice *source, const oracle_trace *opening, size_t kept);

#endif
