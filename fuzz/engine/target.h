/*
 * What every fuzz target shares: libFuzzer's entry points, one way to report a finding, and
 * counters that reward deep states, which code coverage cannot tell from shallow ones.
 */
#ifndef FUZZ_ENGINE_TARGET_H
#define FUZZ_ENGINE_TARGET_H

#include "fuzz/include/reslot_fuzz.h" /* which declares the entry points */

#include <glib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts the line that names a finding. The tools that run targets look for it. */
#define FUZZ_FINDING_MARK "reslot finding: "

/* Prints "reslot finding: PROPERTY: DETAIL" and aborts. `property` is one word. */
_Noreturn void fuzz_fail(const char *property, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Prints that line alone. */
void fuzz_announce(const char *property, const char *detail);

#define FUZZ_REQUIRE(condition, property, ...)                                                     \
    ((condition) ? (void)0 : fuzz_fail((property), __VA_ARGS__))

/* Makes libFuzzer keep the first input that reaches this value of this kind of feature. */
void fuzz_reward(uint32_t kind, uint64_t value);

/* Hides from libFuzzer all that this input has covered, so that the input stays out of the corpus.
 */
void fuzz_forget_coverage(void);

/* Is RESLOT_FUZZ_UNIFORM set? Then nothing is rewarded, and scripts are uniform operations. */
bool fuzz_is_uniform(void);

/* A coarse logarithm, for rewarding sizes: exact up to 8, then four steps to each doubling. */
uint64_t fuzz_magnitude(uint64_t value);

#endif
