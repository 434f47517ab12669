/* Keeps a long computation within its limits of time and memory, and shows its progress. */
#ifndef PROOFS_PARALLEL_WATCH_H
#define PROOFS_PARALLEL_WATCH_H

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

/* Shows one line of progress in place of the last. */
typedef void watch_progress(const char *line);

/* All zero sets no limit, and then no clock is read. */
typedef struct watch_limits {
    uint64_t milliseconds; /* by the wall clock */
    uint64_t bytes;        /* of the tables that grow with the problem */
    /* May be null. Called a few times a second, on the thread that started the watch. */
    watch_progress *progress;
} watch_limits;

typedef enum watch_stop { WATCH_RUNNING, WATCH_OUT_OF_TIME, WATCH_OUT_OF_MEMORY } watch_stop;

/* Any thread may use a watch, but only the one that started it may give it a heading. */
typedef struct watch {
    watch_limits limits;
    GThread *owner;
    int64_t deadline, next_report; /* in microseconds */
    _Atomic uint64_t bytes;
    _Atomic watch_stop stop;
    char heading[160];
} watch;

void watch_start(watch *self, const watch_limits *limits);

/* Says what is being done. Progress adds how far it has come. */
void watch_heading(watch *self, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* False for good once a limit is reached. `total` may be 0 when it is unknown. */
bool watch_going(watch *self, uint64_t done, uint64_t total);

/* Accounts for memory. Taking more than the limit allows takes nothing and stops the watch. */
bool watch_take(watch *self, uint64_t bytes);
void watch_give_back(watch *self, uint64_t bytes);

/* Takes zeroed memory, for watch_release. Null, and the watch stops, if there is not enough. */
void *watch_allocate(watch *self, uint64_t bytes);
void watch_release(watch *self, void *block, uint64_t bytes);

/* "time" or "memory", after the option that sets the limit. Null while running. */
const char *watch_stop_name(watch_stop stop);

#endif
