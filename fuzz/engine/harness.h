/*
 * The body of every target that plays operations under the referee. The environment steers it:
 *
 *   RESLOT_FUZZ_ALLOCATOR  the one allocator to play; otherwise each input picks its own
 *   RESLOT_FUZZ_REFUTE     if set, a collision of VA is a finding, and not its expected end
 *   RESLOT_FUZZ_UNIFORM    if set, operations are uniform and unguided: the benchmark's baseline
 *   RESLOT_FUZZ_OUT        the folder for a finding's trace (default .); if empty, save nothing
 *   RESLOT_FUZZ_ECHO       if set, print each statement before it is played
 */
#ifndef FUZZ_ENGINE_HARNESS_H
#define FUZZ_ENGINE_HARNESS_H

#include "fuzz/play/choice.h"
#include "fuzz/play/player.h"

typedef enum harness_processors {
    HARNESS_NATIVE, /* one, or several for an allocator that takes them itself */
    HARNESS_REDUCED /* several, for the allocators that need the reduction */
} harness_processors;

/* All zero plays the built-in allocators. */
typedef struct harness_target {
    harness_processors processors;
    const reslot_allocator *allocator;   /* fixes the built-in allocator */
    const reslot_fuzz_allocator *linked; /* plays in the place of any */
    const conjecture *conjecture;        /* of `linked`; may be null */
    size_t most_tasks;                   /* 0 for no limit */
    void (*watch)(const player *game, const oracle_statement *next); /* a further check */
} harness_target;

/*
 * Plays the bytes as a script, as a generated episode (generated.h), or as a trace if they start
 * like a corpus file. When a promise is broken, this shrinks, saves and prints the trace, and
 * aborts.
 */
void harness_run(const harness_target *target, const uint8_t *bytes, size_t count);

/* Plays a trace in the same way. */
void harness_run_trace(const harness_target *target, const oracle_trace *trace);

/* The mutator and the crossover for scripts, which work on whole operations. The mutator also asks
 * for generated episodes. */
size_t harness_mutate(uint8_t *bytes, size_t count, size_t capacity, unsigned seed);
size_t harness_cross(const uint8_t *first, size_t first_count, const uint8_t *second,
                     size_t second_count, uint8_t *child, size_t capacity, unsigned seed);

/* Hands both to libFuzzer. Write it once in the target, outside any function. */
#define HARNESS_MUTATORS                                                                           \
    size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t capacity, unsigned seed)   \
    {                                                                                              \
        return harness_mutate(bytes, count, capacity, seed);                                       \
    }                                                                                              \
    size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_count,                     \
                                     const uint8_t *second, size_t second_count, uint8_t *child,   \
                                     size_t capacity, unsigned seed)                               \
    {                                                                                              \
        return harness_cross(first, first_count, second, second_count, child, capacity, seed);     \
    }

#endif
