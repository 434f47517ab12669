/* The one way that data takes: trace -> subject -> replies -> referee -> verdict. */
#ifndef FUZZ_PLAY_PLAYER_H
#define FUZZ_PLAY_PLAYER_H

#include "fuzz/play/subject.h"

typedef struct play_totals {
    uint64_t steps;             /* statements that have a reply */
    uint64_t accepted, refused; /* insertions, loads, updates and closings */
    uint64_t deleted;
    uint64_t moves, max_moves;
} play_totals;

typedef struct play_outcome {
    oracle_verdict verdict; /* the broken promise; failing that, the first undecided one */
    uint64_t step;          /* of that verdict, from 1 */
    play_totals totals;
} play_outcome;

typedef enum play_mode { PLAY_CHECKED, PLAY_UNCHECKED } play_mode;

/* Callers read the fields, and only the functions below write them. */
typedef struct player {
    subject *subject;
    const oracle_names *names;
    oracle_referee *referee; /* null when unchecked */
    play_outcome outcome;
    bool answered;      /* did the last statement get a reply? */
    oracle_reply reply; /* that reply */
    oracle_time length; /* of the episode's tasks */
    uint64_t episode_steps;
    size_t ahead; /* statements that the subject has been sent, and that are yet to be played */
    GArray *inspected;
    uint64_t unaudited_steps;
    bool audits_every_step; /* however large the schedule; a caller in a hurry may clear it */
} player;

/* Borrows `played` and `names`, which may be null. */
void player_init(player *self, subject *played, const oracle_names *names, oracle_scale scale,
                 play_mode mode);
void player_clear(player *self);

/* Plays one statement; the first must be a BEGIN. False once a promise is broken: stop there. */
bool player_step(player *self, const oracle_statement *statement);

/* After a step, drops the names that it left unused, so that memory follows the live tasks. */
void player_release_names(const player *self, const oracle_statement *statement,
                          oracle_names *names);

/* Audits what is still unaudited. Call it after the last statement. False as for player_step. */
bool player_finish(player *self);

/* The same, and then ends the subject for good, so that a crash on the way out counts too. */
bool player_dismiss(player *self);

/* Plays a whole trace under the referee. */
play_outcome play_trace(subject *played, const oracle_trace *trace);

#endif
