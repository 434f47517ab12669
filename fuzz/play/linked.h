/* Someone else's allocator, linked into this process as a struct of C callbacks. */
#ifndef FUZZ_PLAY_LINKED_H
#define FUZZ_PLAY_LINKED_H

#include "fuzz/play/corpus/corpus.h"
#include "fuzz/play/subject.h"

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

#endif
