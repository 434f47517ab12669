/* All that `reslot oracle` finds out about a file, and the two ways to print it. */
#ifndef CLI_COMMANDS_ORACLE_JUDGEMENT_H
#define CLI_COMMANDS_ORACLE_JUDGEMENT_H

#include "cli/input/final_tasks.h"
#include "oracle/answer.h"
#include "oracle/moves.h"

typedef struct judgement {
    const task_list *list;
    oracle_answer answer; /* for a live list, only the truth, the schedule and the tight set */
    char *why;            /* the tight set in words, if there is one */

    bool schedule_given; /* every task has a place */
    char *schedule_flaw; /* null when those places are a schedule */

    bool moves_asked;
    size_t inserted; /* a live list may have ORACLE_NO_TASK */
    oracle_truth moves_found;
    oracle_moves moves;
    oracle_place *witness; /* null unless a solution is known */
} judgement;

static inline bool judgement_moves(const judgement *found, size_t task)
{
    const task_source *source = task_list_source(found->list, task);
    return source->placed && (source->slot != found->witness[task].slot ||
                              source->processor != found->witness[task].processor);
}

/* Fills in the answers for a list that is live. */
void judgement_find_live(judgement *found, oracle_options options);

void judgement_print_json(const judgement *found);
void judgement_print_text(const judgement *found);

#endif
