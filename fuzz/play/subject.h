/* A subject is anything that answers operations: a built-in allocator, or someone else's. */
#ifndef FUZZ_PLAY_SUBJECT_H
#define FUZZ_PLAY_SUBJECT_H

#include "oracle/referee.h"
#include "reslot.h"

#include <glib.h>

typedef struct subject subject;

/* Each kind of subject embeds this as its first member. */
struct subject {
    const char *name;
    oracle_promise promise; /* may be changed until a player takes the subject */
    char failure[400];      /* why a call returned false */

    /* Drops all tasks and starts an episode. `names` may be null, and outlives the episode. */
    bool (*begin)(subject *self, const oracle_statement *begin, const oracle_names *names);
    /* The reply's moves last until the next call. */
    bool (*answer)(subject *self, const oracle_statement *statement, oracle_reply *reply);
    /* Appends an oracle_allocation for each task held. Null when the schedule cannot be seen. */
    void (*inspect)(subject *self, GArray *allocations);
    /* Says that nothing more will come. False if the subject fails at that. May be null. */
    bool (*end)(subject *self);
    void (*destroy)(subject *self);
};

/* An allocator's row in the library's table, put in the referee's terms. */
oracle_promise subject_promise_of(const reslot_allocator *allocator);

/* The library's statuses as the reasons in replies, and back. */
oracle_reason subject_reason_of(reslot_status status);
reslot_status subject_status_of(oracle_reason reason);

/* One of the library's allocators. `memory` is borrowed and may be null. */
subject *subject_new_builtin(const reslot_allocator *allocator, const reslot_memory *memory);

/* A built-in subject's schedule. Null for any other kind, and before the first episode. */
reslot *subject_schedule_of(subject *played);

#endif
