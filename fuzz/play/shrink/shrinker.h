/* The state that the shrinker's passes share, and the one way in which they change the trace. */
#ifndef FUZZ_PLAY_SHRINK_SHRINKER_H
#define FUZZ_PLAY_SHRINK_SHRINKER_H

#include "fuzz/play/shrink/shrink.h"

/* What became of one statement. */
typedef struct shrink_note {
    bool refused;
    bool placed; /* it brought a task, which then went to this processor */
    uint32_t processor;
} shrink_note;

/* What a test may have learnt about a draft that failed. They are hints, which get tested too. */
typedef struct shrink_notes {
    size_t played; /* statements, up to the failure; 0 if unknown */
    shrink_note *of;
} shrink_notes;

typedef struct shrinker {
    oracle_trace *best; /* the smallest failing trace so far */
    oracle_trace draft; /* borrows the names of `best` */
    shrink_notes notes; /* for the test to fill in */
    shrink_note *known; /* the notes on `best` */
    GHashTable *passed; /* digests of drafts that need no second test */
    shrink_test test;
    void *context;
    bool stopped;
    bool rearranged; /* into a plain pattern, so the failure is likely to need a mere count */
    uint64_t successes;
} shrinker;

void shrinker_init(shrinker *self, oracle_trace *trace, shrink_test test, void *context);
void shrinker_clear(shrinker *self);

/* Makes the draft a copy of the best trace, for a pass to edit. It cannot grow. */
oracle_trace *shrinker_draft(shrinker *self);

/* Leaves out of the draft each statement for which `drops` holds, given its index. */
typedef bool shrinker_filter(const oracle_statement *statement, size_t index, const void *context);
void shrinker_filter_draft(shrinker *self, shrinker_filter *drops, const void *context);

/* Makes the draft the best trace, provided that it is well formed, is simpler, and still fails. */
bool shrinker_try(shrinker *self);

/* The same for a draft that is simpler in a way that has no measure, or is no different. */
bool shrinker_adopt_if_failing(shrinker *self);

/* The passes. The first makes a few bold guesses, which is all that a huge trace has time for. */
void shrink_wholesale(shrinker *self);
void shrink_lanes(shrinker *self);
void shrink_episodes(shrinker *self);
void shrink_operations(shrinker *self);
void shrink_pairs(shrinker *self);
void shrink_settings(shrinker *self);
void shrink_times(shrinker *self);
bool shrink_to_plain_names(shrinker *self);
void shrink_names(shrinker *self);

/* Runs them all, until none succeeds. */
void shrinker_run(shrinker *self);

static inline bool is_huge(const oracle_task *task)
{
    return task->end - task->start > dimension_rows[DIMENSION_WIDTH].ordinary;
}

static inline bool adds_task(const oracle_statement *statement)
{
    return statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD;
}

#endif
