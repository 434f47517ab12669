/*
 * Runs a shell command under a keeper: a small process that outlives this one just long enough to
 * end the command and all its descendants. So nothing is left behind, even after SIGKILL.
 */
#ifndef FUZZ_OUTSIDE_KEEPER_H
#define FUZZ_OUTSIDE_KEEPER_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct keeper {
    pid_t process;
    int lifeline; /* turns readable when the command has ended; closing it ends the command */
} keeper;

/* `streams` become the command's descriptors 0, 1 and 2. On failure, see errno. */
bool keeper_start(keeper *self, const char *command, const int streams[3]);

/*
 * Gives the command that long to end, then kills whatever is left of it. True, with the wait
 * status, if it ended by itself.
 */
bool keeper_stop(keeper *self, int milliseconds, int *status);

#endif
