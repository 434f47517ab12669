/*
 * Memory that `reslot fuzz` shares with one fuzz target: its orders, its totals, and every
 * statement, written before it is played. So the trace survives a crash or a hang of the target.
 */
#ifndef FUZZ_ENGINE_SHARED_LOG_H
#define FUZZ_ENGINE_SHARED_LOG_H

#include "fuzz/engine/flat_trace.h"
#include "fuzz/engine/statistics.h"

#include <stdatomic.h>

/* Set when the target's standard input is a shared log. */
#define SHARED_LOG_VARIABLE "RESLOT_FUZZ_SHARED_LOG"

enum { SHARED_LOG_COMMAND_MAX = 1 << 17 };

typedef struct shared_log_orders {
    char allocator[64];
    terms terms;
    uint32_t processors; /* 0 leaves them to each input */
    bool numeric_names;  /* the program stands for C callbacks, which know only ids */
    uint64_t reply_milliseconds;
    char command[SHARED_LOG_COMMAND_MAX]; /* of an outside program, or empty */
    flat_trace workloads;                 /* the user's own episodes */
} shared_log_orders;

typedef struct shared_log {
    shared_log_orders orders;
    atomic_bool stop; /* asks the target to exit before its next operation */
    atomic_uint_fast64_t episodes, operations, undecided, most_moves;

    /* To be read once the target has ended. */
    oracle_verdict verdict; /* the broken promise, if any */
    statistics covered;
    /* The last episode. For an outside program, all that it has been sent since it started. */
    flat_trace played;
} shared_log;

/* Makes a blank shared log, and a descriptor for it that the caller closes. Null: see errno. */
shared_log *shared_log_new(int *descriptor);

/* Null when the descriptor is no shared log of this version. */
shared_log *shared_log_open(int descriptor);
void shared_log_close(shared_log *log);

#endif
