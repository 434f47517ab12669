/*
 * Tests an allocator written in C or C++ with reslot's fuzzer, referee and searches.
 *
 * Fill in a reslot_fuzz_allocator, and name it in one of the two macros at the end, once and
 * outside any function. Calls on one schedule never overlap, but a search may work on different
 * schedules from several threads.
 */
#ifndef RESLOT_FUZZ_H
#define RESLOT_FUZZ_H

#include <reslot.h>

#ifdef __cplusplus
#define RESLOT_FUZZ_LINKAGE extern "C"
#else
#define RESLOT_FUZZ_LINKAGE
#endif

typedef struct reslot_fuzz_allocator {
    const char *like; /* the built-in allocator whose domain and promises yours has */

    /* Makes an empty schedule. */
    void *(*create)(reslot_time length, uint32_t processors);
    void (*destroy)(void *schedule);

    /*
     * Sets the task's slot and processor. Lists each move's id, slot and processor in `moves`,
     * which has room for every task held, and counts them in `*move_count`, which starts at 0.
     * An id may be any 64-bit value.
     */
    reslot_status (*insert)(void *schedule, reslot_task *task, reslot_move *moves,
                            size_t *move_count);
    reslot_status (*remove)(void *schedule, reslot_id id);

    /* Optional. Gives a task's slot and processor, to check that the moves listed were all. */
    reslot_status (*find)(void *schedule, reslot_id id, reslot_task *task);

    /* Optional. Makes an independent copy, with which a search can try operations and go back. */
    void *(*copy)(void *schedule);

    /* Optional. Promises and limits as `reslot fuzz` takes them: "--max-moves 2 --skip gap". */
    const char *options;
} reslot_fuzz_allocator;

/* What RESLOT_FUZZ_TARGET hands to libFuzzer. */
RESLOT_FUZZ_LINKAGE RESLOT_API void reslot_fuzz_run(const reslot_fuzz_allocator *allocator,
                                                    const uint8_t *bytes, size_t count);
RESLOT_FUZZ_LINKAGE RESLOT_API size_t reslot_fuzz_mutate(uint8_t *bytes, size_t count,
                                                         size_t capacity, unsigned seed);
RESLOT_FUZZ_LINKAGE RESLOT_API size_t reslot_fuzz_cross(const uint8_t *first, size_t first_count,
                                                        const uint8_t *second, size_t second_count,
                                                        uint8_t *child, size_t capacity,
                                                        unsigned seed);

RESLOT_FUZZ_LINKAGE int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count);
RESLOT_FUZZ_LINKAGE size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t capacity,
                                                   unsigned seed);
RESLOT_FUZZ_LINKAGE size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_count,
                                                     const uint8_t *second, size_t second_count,
                                                     uint8_t *child, size_t capacity,
                                                     unsigned seed);

/* Makes the program a libFuzzer target. Link it with -fsanitize=fuzzer and reslot-fuzz. */
#define RESLOT_FUZZ_TARGET(allocator)                                                              \
    size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t count, size_t capacity, unsigned seed)   \
    {                                                                                              \
        return reslot_fuzz_mutate(bytes, count, capacity, seed);                                   \
    }                                                                                              \
    size_t LLVMFuzzerCustomCrossOver(const uint8_t *first, size_t first_count,                     \
                                     const uint8_t *second, size_t second_count, uint8_t *child,   \
                                     size_t capacity, unsigned seed)                               \
    {                                                                                              \
        return reslot_fuzz_cross(first, first_count, second, second_count, child, capacity, seed); \
    }                                                                                              \
    int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)                                 \
    {                                                                                              \
        reslot_fuzz_run(&(allocator), bytes, count);                                               \
        return 0;                                                                                  \
    }

/* Makes a shared object one that `reslot COMMAND --library FILE` can load. It links nothing. */
RESLOT_FUZZ_LINKAGE RESLOT_API const reslot_fuzz_allocator *reslot_fuzz_exported(void);
#define RESLOT_FUZZ_EXPORT(allocator)                                                              \
    const reslot_fuzz_allocator *reslot_fuzz_exported(void) { return &(allocator); }

#endif
