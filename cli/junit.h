/* Results as JUnit XML, which CI systems show as a list of tests. One command is one suite. */
#ifndef CLI_JUNIT_H
#define CLI_JUNIT_H

#include "cli/command.h"

/* --junit FILE. */
extern const cli_option cli_junit_options[];

/* What is undecided or unreadable is written as an error, so that it never looks like a pass. */
typedef enum junit_result {
    JUNIT_PASSED,
    JUNIT_FAILED,
    JUNIT_UNDECIDED,
    JUNIT_UNREADABLE,
    JUNIT_SKIPPED,
    JUNIT_RESULTS
} junit_result;

typedef struct junit junit;

/* Starts the suite's clock. Without --junit it gives null, for which the others do nothing. */
junit *junit_begin(const cli_arguments *arguments, const char *command);

/* Adds a test. `message` is one line and `output` is many. Either may be null, or any bytes. */
void junit_add(junit *self, const char *name, junit_result result, const char *message,
               const char *output);

/*
 * Writes the file and frees the suite. `status` is the command's exit code so far: a bad one that
 * no test accounts for is added as an error. Gives that status, or, if the file cannot be written,
 * complains and gives CLI_BAD_INPUT for any status but CLI_BROKEN.
 */
cli_exit junit_end(junit *self, cli_exit status);

#endif
