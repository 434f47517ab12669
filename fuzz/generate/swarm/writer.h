/*
 * An episode while it is being written. The writer sees no replies, so it takes a task as held from
 * its insertion to its deletion. Each such task has a seat of the layout to itself.
 */
#ifndef FUZZ_GENERATE_SWARM_WRITER_H
#define FUZZ_GENERATE_SWARM_WRITER_H

#include "fuzz/generate/swarm/layout.h"
#include "fuzz/generate/swarm/names.h"

typedef struct seated_task {
    oracle_id id;
    int64_t seat; /* its cell times the processors, plus its processor */
} seated_task;

typedef struct episode_writer {
    dice *source;
    const swarm_request *request;
    oracle_trace *trace;
    layout layout;
    name_scheme scheme;
    GString *name;
    uint64_t names_made;
    uint64_t reuse_odds; /* one insertion in this many takes an old name; 0 for none */
    GArray *old_ids;     /* of tasks that have gone */
    GArray *held;        /* of seated_task, oldest first until a deletion from the middle */
    guint first_held;    /* those before it have gone */
    GArray *free_seats;  /* of int64_t; the last is taken next */
    uint32_t live; /* a bit for each optional_statement of live schedules that this episode uses */
    oracle_time now;
    int64_t wanted; /* tasks to hold */
} episode_writer;

/* Which task a deletion takes. */
typedef enum victim { VICTIM_ANY, VICTIM_OLDEST, VICTIM_NEWEST, VICTIMS } victim;

/* Draws a profile, and starts the trace with its settings. */
void writer_open(episode_writer *self, dice *source, const swarm_request *request,
                 oracle_trace *trace);

/* The same with the plainest profile that holds this many tasks. */
void writer_open_plain(episode_writer *self, dice *source, const swarm_request *request,
                       int64_t tasks, oracle_trace *trace);
void writer_close(episode_writer *self);

/* How many operations are left to write. */
int64_t writer_left(const episode_writer *self);
int64_t writer_count(const episode_writer *self);
const seated_task *writer_any_task(const episode_writer *self); /* null if none is held */

/* Inserts or loads a task at the next free seat. False if there is none. */
bool writer_seat(episode_writer *self, oracle_verb verb);

/* Deletes a task that has a seat. False if there is none. */
bool writer_unseat(episode_writer *self, victim choice);

/* A task without a seat may well be refused. Either way it is deleted with writer_drop. */
oracle_id writer_try(episode_writer *self, oracle_task task);
void writer_drop(episode_writer *self, oracle_id id);

#endif
