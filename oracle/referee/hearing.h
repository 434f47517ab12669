/* One statement and its reply under judgement, and the steps that judgements share. */
#ifndef ORACLE_REFEREE_HEARING_H
#define ORACLE_REFEREE_HEARING_H

#include "referee/state.h"

typedef struct hearing {
    oracle_referee *referee;
    const oracle_statement *statement;
    const oracle_reply *reply;
    oracle_verdict *verdict;
} hearing;

static inline phrase oracle_name_in(const hearing *step)
{
    return oracle_say_name(step->referee, step->statement->id);
}

/* follow.c: is the schedule that a reply leaves a valid one? */

/* May the task be put there, if there were no other? Only a load may be before now. */
oracle_ruling oracle_check_place(const hearing *step, const oracle_entry *entry, bool loaded);
/* BROKEN if the task is fixed. */
oracle_ruling oracle_check_free_to_move(const hearing *step, const ledger_row *row,
                                        oracle_place to);
/* Is each listed move a real one, of a task that may move, to a place that it may take? */
oracle_ruling oracle_check_listed_moves(const hearing *step);
/* Makes the listed moves in the ledger, and adds `entry` unless it is null. */
oracle_ruling oracle_follow_reply(const hearing *step, const oracle_entry *entry);
void oracle_forget_row(oracle_referee *referee, ledger_row *row);

/* request.c: insertions, closings, and updates whose task has been taken out of the ledger. */

oracle_ruling oracle_judge_acceptance(const hearing *step);
oracle_ruling oracle_judge_refusal(const hearing *step);
/* Is this a refusal that the allocator is free to make, whether or not the request can be met? */
bool oracle_is_excused(const hearing *step);

/* live.c. `row` is the task that the statement names, or null if it names none. */
oracle_ruling oracle_judge_live(const hearing *step, ledger_row *row);

#endif
