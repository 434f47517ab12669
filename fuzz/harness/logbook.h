/*
 * Memory that `reslot fuzz` shares with one fuzz target: its orders, its totals, and every
 * statement, written before it is played. So the trace survives a crash or a hang of the target.
 */
#ifndef FUZZ_HARNESS_LOGBOOK_H
#define FUZZ_HARNESS_LOGBOOK_H

#include "fuzz/corpus.h"
#include "fuzz/play.h"

#include <stdatomic.h>

/* Set when the target's standard input is a logbook. */
#define LOGBOOK_VARIABLE "RESLOT_FUZZ_LOGBOOK"

enum { LOGBOOK_STATEMENTS = 1 << 16, LOGBOOK_COMMAND_MAX = 1 << 17 };

typedef struct logbook_orders {
    char allocator[64];
    conjecture conjecture;
    uint32_t processors; /* 0 leaves them to each input */
    bool loads;          /* does the outside program take `at`? */
    uint64_t reply_milliseconds;
    char command[LOGBOOK_COMMAND_MAX]; /* of an outside program, or empty */
} logbook_orders;

typedef struct logbook {
    logbook_orders orders;
    atomic_bool stop; /* asks the target to exit before its next operation */
    atomic_uint_fast64_t episodes, operations, undecided, most_moves;

    /* To be read once the target has ended. */
    oracle_verdict verdict; /* the broken promise, if any */
    size_t count;
    /* The last episode. For an outside program, all that it has been sent since it started. */
    oracle_statement statements[LOGBOOK_STATEMENTS];
} logbook;

/* Makes a blank logbook, and a descriptor for it that the caller closes. Null: see errno. */
logbook *logbook_new(int *descriptor);

/* Null when the descriptor is no logbook of this version. */
logbook *logbook_open(int descriptor);
void logbook_close(logbook *book);

/* Starts `trace` as the statements logged. False, with nothing to clear, when there are none. */
bool logbook_trace(const logbook *book, oracle_trace *trace);

#endif
