/*
 * Fuzzes an allocator written in C, from a checkout: fill in the callbacks, and write
 * FUZZ_ALLOCATOR(callbacks). The installed header, include/reslot_fuzz.h, does the same and more.
 */
#ifndef FUZZ_CALLBACKS_H
#define FUZZ_CALLBACKS_H

#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"

typedef struct fuzz_callbacks {
    const char *like; /* the allocator whose domain and promises yours has */

    /* Makes an empty schedule. */
    void *(*create)(reslot_time length, uint32_t processors);
    void (*destroy)(void *schedule);

    /*
     * Sets the task's slot and processor. Lists each move's id, slot and processor in `moves`,
     * which has room for every task held, and counts them in `*move_count`, which starts at 0.
     */
    reslot_status (*insert)(void *schedule, reslot_task *task, reslot_move *moves,
                            size_t *move_count);
    reslot_status (*remove)(void *schedule, reslot_id id);

    /* Optional. Gives a task's slot and processor, to check that the moves listed were all. */
    reslot_status (*find)(void *schedule, reslot_id id, reslot_task *task);

    conjecture conjecture; /* optional: as --max-moves and --min-gamma */
} fuzz_callbacks;

/* Borrows the callbacks. Null when `like` names no allocator. */
subject *subject_new_callbacks(const fuzz_callbacks *callbacks);
void fuzz_callbacks_run(const fuzz_callbacks *callbacks, const uint8_t *bytes, size_t count);

#define FUZZ_ALLOCATOR(callbacks)                                                                  \
    HARNESS_MUTATORS                                                                               \
    int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)                                 \
    {                                                                                              \
        fuzz_callbacks_run(&(callbacks), bytes, count);                                            \
        return 0;                                                                                  \
    }

#endif
