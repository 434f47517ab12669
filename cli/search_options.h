/* The limits that `reslot search` and `reslot game` share, and where they leave their files. */
#ifndef CLI_SEARCH_OPTIONS_H
#define CLI_SEARCH_OPTIONS_H

#include "cli/subject_options.h"
#include "fuzz/play/player.h"
#include "proofs/parallel/watch.h"

#include <jansson.h>

/* --time and --memory. */
extern const cli_option cli_limit_options[];

/* Complains and fails on a bad value. Progress goes to the status line. */
bool cli_limits_read(const cli_arguments *arguments, watch_limits *limits);

/*
 * Saves a trace that the subject played as a corpus file in `folder`, named after its contents, and
 * adds the path and any violation to `line`. If it cannot, it complains and prints the trace.
 */
bool cli_keep_trace(const cli_subject_choice *choice, const oracle_trace *trace,
                    const play_outcome *played, const char *folder, json_t *line);

/* Tells people what cli_keep_trace added to `line`. */
void cli_say_trace(const json_t *line);

#endif
