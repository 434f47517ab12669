#include "fuzz/engine/target.h"

#include "fuzz/generate/dice.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNTERS = 1 << 15 };

/* libFuzzer finds this section by its name, clears it before each input and reads it after. */
__attribute__((used, aligned(64),
               section("__libfuzzer_extra_counters"))) static uint8_t counters[COUNTERS];

/* Deep stacks for every allocation, and a long quarantine, would take most of a target's time. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): ASan sets the name. */
const char *__asan_default_options(void);
const char *__asan_default_options(void) { return "malloc_context_size=4:quarantine_size_mb=8"; }
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

void fuzz_announce(const char *property, const char *detail)
{
    fprintf(stderr, FUZZ_FINDING_MARK "%s: %s\n", property, detail);
}

_Noreturn void fuzz_fail(const char *property, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *detail = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fuzz_announce(property, detail);
    g_free(detail);
    abort();
}

bool fuzz_is_uniform(void)
{
    static enum { UNREAD, GUIDED, UNIFORM } mode;
    if (mode == UNREAD) {
        mode = getenv("RESLOT_FUZZ_UNIFORM") != NULL ? UNIFORM : GUIDED;
    }
    return mode == UNIFORM;
}

void fuzz_reward(uint32_t kind, uint64_t value)
{
    dice mixer = dice_from_seed(value ^ (uint64_t)kind << 48);
    counters[dice_below(&mixer, COUNTERS)] = !fuzz_is_uniform();
}

/* The linker marks the ends of the section in which the compiler counts edges, if there is one. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
extern uint8_t __start___sancov_cntrs[] __attribute__((weak));
extern uint8_t __stop___sancov_cntrs[] __attribute__((weak));
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

void fuzz_forget_coverage(void)
{
    const size_t size = (uintptr_t)__stop___sancov_cntrs - (uintptr_t)__start___sancov_cntrs;
    if (size > 0) {
        memset(__start___sancov_cntrs, 0, size);
    }
}

uint64_t fuzz_magnitude(uint64_t value)
{
    uint64_t halvings = 0;
    for (; value > 8; value /= 2) {
        halvings++;
    }
    return 4 * halvings + value;
}
