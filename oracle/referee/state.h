/* The referee's private state, shared by the files that check its properties. */
#ifndef ORACLE_REFEREE_STATE_H
#define ORACLE_REFEREE_STATE_H

#include "referee/ledger.h"
#include "referee/precondition.h"

/* `book` and `cover` hold the same tasks between steps. */
struct oracle_referee {
    oracle_promise promise;
    const oracle_names *names;
    oracle_scale scale;
    ledger book;
    precondition precondition;
    uint64_t mark; /* the last one put on rows */
    bool inserted_since_audit;
};

/* Sets the verdict, and returns its ruling. */
oracle_ruling oracle_rule(oracle_verdict *verdict, oracle_ruling ruling, oracle_property property,
                          const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Short texts for a verdict's detail. Each lasts until the end of the full expression. */
typedef struct phrase {
    char text[160];
} phrase;

phrase oracle_say_name(const oracle_referee *referee, oracle_id id);
phrase oracle_say_place(const oracle_referee *referee, oracle_place place);
phrase oracle_say_window(const oracle_referee *referee, const oracle_task *task);

/*
 * Checks the properties `gap` and `bound` for an accepted insertion, before the ledger follows it.
 * It does not ask whether the promise binds.
 */
oracle_ruling oracle_check_cost(const oracle_referee *referee, const oracle_statement *statement,
                                const oracle_reply *reply, oracle_verdict *verdict);

#endif
