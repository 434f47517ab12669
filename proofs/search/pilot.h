/*
 * A pilot plays operations that depend on where the tasks are, as searches and adaptive
 * adversaries need to. It names tasks itself, and follows the replies to know the schedule.
 */
#ifndef PROOFS_SEARCH_PILOT_H
#define PROOFS_SEARCH_PILOT_H

#include "fuzz/play.h"

/* Inserts a task with the window [start, end], or deletes the task at `place`. */
typedef struct pilot_move {
    oracle_verb verb;
    oracle_time start, end;
    oracle_place place;
} pilot_move;

/* Callers read the fields, and only the functions below write them. */
typedef struct pilot {
    player player;
    GArray *tasks;      /* of oracle_entry, oldest first */
    oracle_trace trace; /* all that was played since the last beginning */
    oracle_id next_id;
} pilot;

/* Borrows the subject, and begins with no task. Times are in ticks, `length` to a task. */
void pilot_init(pilot *self, subject *played, play_mode mode, oracle_time length,
                uint32_t processors);
void pilot_clear(pilot *self);

/* Drops every task and every verdict. */
void pilot_restart(pilot *self);

/*
 * Each is true if the subject accepted and kept its promise: `player.outcome` tells a refusal from
 * a broken promise, after which the pilot must restart. Deleting at an empty place does nothing.
 */
bool pilot_insert(pilot *self, oracle_time start, oracle_time end);
bool pilot_load(pilot *self, oracle_time start, oracle_time end, oracle_place place);
bool pilot_delete(pilot *self, oracle_place place);
bool pilot_play(pilot *self, const pilot_move *move);

static inline const oracle_entry *pilot_task(const pilot *self, size_t index)
{
    return &g_array_index(self->tasks, oracle_entry, index);
}

static inline oracle_ruling pilot_ruling(const pilot *self)
{
    return self->player.outcome.verdict.ruling;
}

/* Hands over the trace, which the caller clears. The pilot can then only be cleared. */
oracle_trace pilot_take_trace(pilot *self);

#endif
