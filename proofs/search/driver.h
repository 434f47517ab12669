/*
 * A driver plays operations that depend on where the tasks are, as searches and adaptive
 * adversaries need to. It names tasks itself, and follows the replies to know the schedule.
 */
#ifndef PROOFS_SEARCH_DRIVER_H
#define PROOFS_SEARCH_DRIVER_H

#include "fuzz/play/player.h"

/* Inserts a task with the window [start, end], or deletes the task at `place`. */
typedef struct driver_move {
    oracle_verb verb;
    oracle_time start, end;
    oracle_place place;
} driver_move;

/* Callers read the fields, and only the functions below write them. */
typedef struct driver {
    player player;
    GArray *tasks;      /* of oracle_entry, oldest first */
    oracle_trace trace; /* all that was played since the last beginning */
    oracle_id next_id;
} driver;

/* Borrows the subject, and begins with no task. Times are in ticks, `length` to a task. */
void driver_init(driver *self, subject *played, play_mode mode, oracle_time length,
                 uint32_t processors);
void driver_clear(driver *self);

/* Drops every task and every verdict. */
void driver_restart(driver *self);

/*
 * Each is true if the subject accepted and kept its promise: `player.outcome` tells a refusal from
 * a broken promise, after which the driver must restart. Deleting at an empty place does nothing.
 */
bool driver_insert(driver *self, oracle_time start, oracle_time end);
bool driver_load(driver *self, oracle_time start, oracle_time end, oracle_place place);
bool driver_delete(driver *self, oracle_place place);
bool driver_play(driver *self, const driver_move *move);

static inline const oracle_entry *driver_task(const driver *self, size_t index)
{
    return &g_array_index(self->tasks, oracle_entry, index);
}

static inline oracle_ruling driver_ruling(const driver *self)
{
    return self->player.outcome.verdict.ruling;
}

/* Hands over the trace, which the caller clears. The driver can then only be cleared. */
oracle_trace driver_take_trace(driver *self);

#endif
