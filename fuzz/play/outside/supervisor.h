/*
 * Runs a shell command under a supervisor: a small process that outlives this one just long enough
 * to end the command and all its descendants. So nothing is left behind, even after SIGKILL.
 */
#ifndef FUZZ_PLAY_OUTSIDE_SUPERVISOR_H
#define FUZZ_PLAY_OUTSIDE_SUPERVISOR_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct supervisor {
    pid_t process;
    int lifeline; /* turns readable when the command has ended; closing it ends the command */
} supervisor;

/* `streams` become the command's descriptors 0, 1 and 2. On failure, see errno. */
bool supervisor_start(supervisor *self, const char *command, const int streams[3]);

/*
 * Gives the command that long to end, then kills whatever is left of it. True, with the wait
 * status, if it ended by itself.
 */
bool supervisor_stop(supervisor *self, int milliseconds, int *status);

#endif
