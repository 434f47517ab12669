/*
 * Fuzzes an allocator written in C. Fill in a fuzz_callbacks (play/linked.h), and write
 * FUZZ_ALLOCATOR(callbacks) in a file called NAME_fuzzer.c. examples/leftmost_fuzzer.c is a whole
 * one.
 */
#ifndef FUZZ_CALLBACKS_H
#define FUZZ_CALLBACKS_H

#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"
#include "fuzz/play/linked.h"

void fuzz_callbacks_run(const fuzz_callbacks *callbacks, const uint8_t *bytes, size_t count);

#define FUZZ_ALLOCATOR(callbacks)                                                                  \
    HARNESS_MUTATORS                                                                               \
    int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)                                 \
    {                                                                                              \
        fuzz_callbacks_run(&(callbacks), bytes, count);                                            \
        return 0;                                                                                  \
    }

#endif
