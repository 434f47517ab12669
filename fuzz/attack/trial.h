/* One episode of an attack under the referee, scored by how costly its worst insertion was. */
#ifndef FUZZ_ATTACK_TRIAL_H
#define FUZZ_ATTACK_TRIAL_H

#include "fuzz/attack/effort.h"

/* Callers read the fields, and only the functions below write them. */
typedef struct trial {
    effort *effort;
    player game;
    oracle_trace trace; /* all that was played */
    mpq_t gamma;        /* insertions count only if they leave this much */
    GArray *tasks;      /* room for an instance */
    uint64_t most_moves;
    oracle_ratio worst_ratio; /* of moves to the fewest; 0/1 unless the terms limit it */
    size_t worst_length;      /* of the trace, when it last set one of those records */
} trial;

/* `gamma` is at least the promise's, or null for just that. */
void trial_init(trial *self, effort *spending, const oracle_statement *begin, mpq_srcptr gamma);

/* True if a promise was broken. Only then is `failure` started, unless it is null. */
bool trial_finish(trial *self, oracle_trace *failure);

/* True once a promise is broken, the round must end, or the subject's limit on operations is met.
 */
bool trial_over(trial *self);

/* True if the subject accepted the statement and kept its promise. */
bool trial_play(trial *self, const oracle_statement *statement);

/* Plays all that follows a trace's first statement as one stream, unless the trial is over first.
 */
void trial_play_all(trial *self, const oracle_trace *trace);

/* Would the tasks held, with this one if it is not null, leave the trial's gamma? */
bool trial_fits(trial *self, const oracle_task *added);

/* Plays a trace to its end, whatever steps the round has left. True if it breaks a promise. */
bool trial_breaks(effort *spending, const oracle_trace *trace, oracle_trace *failure);

#endif
