/* Checking corpus files against the outcomes that they record. */
#ifndef CLI_COMMANDS_REPLAY_REPLAY_H
#define CLI_COMMANDS_REPLAY_REPLAY_H

#include "cli/command.h"
#include "cli/junit.h"
#include "fuzz/play/choice.h"

typedef enum replay_result {
    REPLAY_AS_RECORDED,
    REPLAY_DIFFERENT,
    REPLAY_UNDECIDED,
    REPLAY_UNREADABLE,
    REPLAY_RESULTS
} replay_result;

typedef struct replay {
    const cli_arguments *arguments;
    subject_choice own; /* plays the files that say `like`, if it has a command or callbacks */
    junit *suite;
    bool json, verbose;
    uint64_t counts[REPLAY_RESULTS];
} replay;

/* Counts one file, and prints what needs saying about it. */
void replay_note(replay *self, const char *path, replay_result result, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* A file with a header: a trace, or a target's bytes in hexadecimal. */
void replay_recorded(replay *self, const char *path);

/* Files of raw bytes, which `target` must pass. */
void replay_seeds(replay *self, const char *target, const GPtrArray *paths);

/* The same for bytes in memory, which came from `path`. */
void replay_bytes(replay *self, const char *target, const char *path, const GByteArray *bytes);

#endif
