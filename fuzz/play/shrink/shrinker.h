/* The state that the shrinker's passes share, and the one way in which they change the trace. */
#ifndef FUZZ_PLAY_SHRINK_SHRINKER_H
#define FUZZ_PLAY_SHRINK_SHRINKER_H

#include "fuzz/play/shrink/shrink.h"

typedef struct shrinker {
    oracle_trace *best; /* the smallest failing trace so far */
    oracle_trace draft; /* borrows the names of `best` */
    shrink_test test;
    void *context;
    bool stopped;
    uint64_t successes;
} shrinker;

/* Makes the draft a copy of the best trace, for a pass to edit. It cannot grow. */
oracle_trace *shrinker_draft(shrinker *self);

/* Makes the draft the best trace, provided that it is well formed, is simpler, and still fails. */
bool shrinker_try(shrinker *self);

/* The same for a draft that is simpler in a way that has no measure, such as in its names. */
bool shrinker_adopt_if_failing(shrinker *self);

void shrink_operations(shrinker *self);
void shrink_pairs(shrinker *self);
void shrink_numbers(shrinker *self);

static inline bool has_window(const oracle_statement *statement)
{
    return statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD;
}

#endif
