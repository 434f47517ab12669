/* Short ways to put one reply before the referee. */
#ifndef TESTS_ORACLE_HEARINGS_H
#define TESTS_ORACLE_HEARINGS_H

#include "oracle/referee.h"
#include "tests/support/traces.h"

#include <glib.h>

/* Ids count from 0 in order of first mention. */
enum { A, B, C };

#define AT(slot) ((oracle_reply){.ok = true, .place = {slot, 0}})
#define REFUSED(why) ((oracle_reply){.reason = ORACLE_REASON_##why})
#define MOVING(slot, ...)                                                                          \
    ((oracle_reply){.ok = true,                                                                    \
                    .place = {slot, 0},                                                            \
                    .moves = (oracle_allocation[]){__VA_ARGS__},                                   \
                    .move_count = G_N_ELEMENTS(((oracle_allocation[]){__VA_ARGS__}))})

/* Grants the first `count` statements as they are written. */
oracle_referee *referee_after(const oracle_promise *promise, const oracle_trace *trace,
                              size_t count);

const char *outcome_of(oracle_ruling ruling, const oracle_verdict *verdict);

/* The property that `reply` to the last statement breaks, or "kept". */
const char *judged(const oracle_promise *promise, const char *text, oracle_reply reply);

void expect_at(int line, const char *expected, const char *got);
#define EXPECT(expected, ...) expect_at(__LINE__, expected, judged(__VA_ARGS__))

#endif
