/* A space holds the states that a breadth-first search has seen, and its latest level. */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_SPACE_H
#define PROOFS_SEARCH_EXHAUSTIVE_SPACE_H

#include "proofs/search/driver.h"
#include "proofs/search/exhaustive/exhaustive.h"

typedef enum space_outcome {
    SPACE_CLEAN,
    SPACE_FAILED,    /* the level is done, and some operation in it was not ruled kept */
    SPACE_STOPPED,   /* by the watch */
    SPACE_TOO_COARSE /* two copies of one state answered differently */
} space_outcome;

typedef struct space space;

/* Each kind of space embeds this as its first member. It starts with the empty schedule alone. */
struct space {
    uint64_t frontier; /* the states in the latest level */

    /* Tries every operation on the frontier. The states that are new become the frontier. */
    space_outcome (*expand)(space *self);
    /* Narrows the frontier to its states from `first` to before `end`, in a fixed order. */
    void (*keep)(space *self, uint64_t first, uint64_t end);
    /* After FAILED: the driver_moves of the level's first failure. The caller frees them. */
    GArray *(*failure)(space *self);
    void (*destroy)(space *self);
};

/* These borrow their arguments, whose defaults are filled in. Null if the watch stops them. */
space *bitmap_space_new(const exhaustive_options *options, watch *limits);
space *subject_space_new(const exhaustive_options *options, watch *limits);

/* Is this one of VA's readings, on a horizon that packs? */
bool bitmap_space_suits(const exhaustive_options *options);

static inline subject *space_new_subject(const exhaustive_options *options)
{
    return options->new_subject != NULL ? options->new_subject(options->context)
                                        : subject_new_builtin(options->allocator, NULL);
}

#endif
