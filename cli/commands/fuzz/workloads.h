/* The user's own traces and tables, gathered for the fuzzer to play and to vary. */
#ifndef CLI_COMMANDS_FUZZ_WORKLOADS_H
#define CLI_COMMANDS_FUZZ_WORKLOADS_H

#include "cli/command.h"
#include "fuzz/engine/flat_trace.h"

/*
 * Appends the episodes of each operand, and of each plain trace or table in the folder `corpus`.
 * Complains and fails if one is unreadable.
 */
bool workloads_gather(const cli_arguments *arguments, const char *corpus, flat_trace *workloads);

#endif
