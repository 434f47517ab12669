/* The referee's private state, shared by the files that check its properties. */
#ifndef ORACLE_REFEREE_STATE_H
#define ORACLE_REFEREE_STATE_H

#include "referee/ledger.h"
#include "referee/precondition.h"

/* `book` and `precondition` hold the same tasks between steps. */
struct oracle_referee {
    oracle_promise promise;
    const oracle_names *names;
    oracle_scale scale;
    ledger book;
    precondition precondition;
    uint64_t mark; /* the last one put on rows */
    bool inserted_since_audit;
    bool operating; /* has this episode had anything but settings? */
    bool has_rules; /* has it had a clock, a pin, a closed time, a grid or a buffer? */
    bool waives_refusals, waives_live;
    oracle_ratio most_ratio; /* all zero for none */
    size_t fewest;
    oracle_time_words *words;                /* null for plain numbers */
    oracle_processor_words *processor_words; /* the same */
    oracle_move_tally *tally;                /* null for none */
    const void *words_context;
    uint64_t tested[ORACLE_PROPERTY_COUNT];
    oracle_statement refused; /* the last statement, if the solver showed it to be infeasible */
    oracle_span crowded;      /* the tasks that start here showed that */
    GArray *obstacles;        /* of oracle_id: the last set found */
    uint64_t effort_owed;     /* spent on narrowing such sets, and not yet earned back */
};

/* Sets the verdict, and returns its ruling. */
oracle_ruling oracle_rule(oracle_verdict *verdict, oracle_ruling ruling, oracle_property property,
                          const char *format, ...) G_GNUC_PRINTF(4, 5);

/* Short texts for a verdict's detail. Each lasts until the end of the full expression. */
typedef struct phrase {
    char text[160];
} phrase;

phrase oracle_say_name(const oracle_referee *referee, oracle_id id);
phrase oracle_say_time(const oracle_referee *referee, oracle_time time);
phrase oracle_say_place(const oracle_referee *referee, oracle_place place);
phrase oracle_say_window(const oracle_referee *referee, const oracle_task *task);

/*
 * Checks the properties `gap`, `bound` and `ratio` for an accepted request, before the ledger
 * follows it. It does not ask whether the promise binds.
 */
oracle_ruling oracle_check_cost(oracle_referee *referee, const oracle_statement *statement,
                                const oracle_reply *reply, oracle_verdict *verdict);

/* Adds a request, not yet followed, to the referee's tally. */
void oracle_tally_request(const oracle_referee *referee, const oracle_statement *statement,
                          size_t moves);

/* The part of that which asks the oracle for the fewest moves. */
oracle_ruling oracle_check_ratio(oracle_referee *referee, const oracle_statement *statement,
                                 size_t moves, oracle_verdict *verdict);

/*
 * Does the promise cover this request, under the rules? One that needs a gamma above 1 does if the
 * tasks that are not fixed would fit at that many times their length. The last two are as for
 * oracle_precondition_binds.
 */
oracle_truth oracle_binds_under_rules(const oracle_referee *referee,
                                      const oracle_statement *request, bool feasible,
                                      oracle_span *crowded);

#endif
