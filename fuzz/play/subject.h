/* A subject is anything that answers operations: a built-in allocator, or someone else's. */
#ifndef FUZZ_PLAY_SUBJECT_H
#define FUZZ_PLAY_SUBJECT_H

#include "fuzz/play/terms.h"
#include "reslot.h"

#include <glib.h>

enum { SUBJECT_MOST_AHEAD = 256 }; /* statements sent and not yet answered */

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
    bool (*inspect)(subject *self, GArray *allocations);
    /* Says that nothing more will come. False if the subject fails at that. May be null. */
    bool (*end)(subject *self);
    void (*destroy)(subject *self);
    /* An independent subject in the same state. Null when there is no way to make one. */
    subject *(*copy)(const subject *self);
    /*
     * Sends an insertion or a deletion without waiting. The caller then calls `answer` for the same
     * statements in the same order, or begins anew. Null when nothing would be gained.
     */
    void (*send_ahead)(subject *self, const oracle_statement *statement);

    bool declines_live; /* it is sent live statements, and may refuse them as outside its domain */
    terms terms;        /* `promise` holds their conjecture already; a player applies the rest */
};

/* An allocator's row in the library's table, put in the referee's terms. */
oracle_promise subject_promise_of(const reslot_allocator *allocator);

/* The library's statuses as the reasons in replies, and back. */
bool subject_is_status(reslot_status status);
oracle_reason subject_reason_of(reslot_status status);
reslot_status subject_status_of(oracle_reason reason);

/* One of the library's allocators. `memory` is borrowed and may be null. */
subject *subject_new_builtin(const reslot_allocator *allocator, const reslot_memory *memory);

/* Makes the library's call for any statement but a BEGIN. `task` receives a task's place. */
reslot_status subject_perform(reslot *schedule, const oracle_statement *statement,
                              reslot_task *task);

/* A built-in subject's schedule. Null for any other kind, and before the first episode. */
reslot *subject_schedule_of(subject *played);

#endif
