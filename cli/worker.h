/* A fuzz target running as a process of its own. It cannot outlive this one. */
#ifndef CLI_WORKER_H
#define CLI_WORKER_H

#include "fuzz/play/outside/supervisor.h"

#include <glib.h>

typedef struct worker {
    supervisor supervisor;
    int log;
} worker;

typedef struct worker_result {
    bool ended;  /* by itself */
    bool passed; /* and with status 0 */
    char *log;   /* all that it printed, for g_free */
} worker_result;

/* The executable of a target such as "operations", for g_free. Null when it is not there. */
char *worker_find(const char *target);

/* The "operations" target again, without sanitizers if it was built so too. */
char *worker_find_for_program(void);

/* Why a target may be missing, and what to do about it. */
extern const char worker_missing_advice[];

/*
 * `arguments` are libFuzzer's, quoted for a shell. `input` becomes the standard input: a shared_log
 * if `supervised`. Complains when it fails.
 */
bool worker_start(worker *self, const char *path, const char *arguments, int input,
                  bool supervised);

/* Waits that long, or for good if negative, and then kills it. */
worker_result worker_stop(worker *self, int milliseconds);

/* Runs the target to its end on these files, and on `bytes` too unless that is null. */
worker_result worker_run(const char *path, const char *quoted_files, const GByteArray *bytes);

/* Did a sanitizer fail to work here, as the leak checker does where tracing is forbidden? */
bool worker_was_hindered(const char *log);

/* The line of a log that best says what went wrong. For g_free. */
char *worker_complaint(const char *log);

#endif
