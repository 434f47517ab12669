/* What every subcommand shares: its row, its arguments, exit codes and error messages. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "oracle/referee.h"
#include "proofs/parallel/shard.h"
#include "reslot.h"

#include <glib.h>
#include <gmp.h>

typedef enum cli_exit {
    CLI_OK = 0,
    CLI_BROKEN = 1,
    CLI_BAD_INPUT = 2, /* also bad usage, and output that could not be written */
    CLI_UNDECIDED = 3
} cli_exit;

static inline cli_exit cli_exit_for(oracle_ruling ruling)
{
    return ruling == ORACLE_KEPT ? CLI_OK : ruling == ORACLE_BROKEN ? CLI_BROKEN : CLI_UNDECIDED;
}

/*
 * A list of options ends with one whose name is null. The last of a repeated option holds, but
 * values named as in "LIST..." add up, one on each line.
 */
typedef struct cli_option {
    const char *name;  /* without the dashes */
    const char *value; /* such as "SECONDS"; null for a switch */
    const char *help;
} cli_option;

/* In a list, puts the options after it under this heading of the help. */
#define CLI_GROUP(heading)                                                                         \
    {                                                                                              \
        "", NULL, (heading)                                                                        \
    }

typedef struct cli_arguments {
    GHashTable *values; /* option name -> text */
    const char **operands;
    size_t operand_count;
} cli_arguments;

enum { CLI_OPTION_LISTS = 4 };

typedef struct cli_command {
    const char *name;
    const char *operands; /* for the usage line, such as "FILE" */
    size_t least_operands, most_operands;
    const char *summary;     /* one line */
    const char *description; /* for its own --help */
    const char *examples;    /* a command on each line */
    const cli_option *options[CLI_OPTION_LISTS];
    cli_exit (*run)(const cli_arguments *arguments);
} cli_command;

/* Complains and fails on bad usage. Either way, clear `arguments` afterwards. */
bool cli_arguments_parse(cli_arguments *arguments, const cli_command *command, char *const *words,
                         size_t count);
void cli_arguments_clear(cli_arguments *arguments);
bool cli_is_help(const char *word);

bool cli_has(const cli_arguments *arguments, const char *option);
const char *cli_text(const cli_arguments *arguments, const char *option, const char *fallback);

/* These leave `value` alone when the option is absent. For a bad one they complain and fail. */
bool cli_count(const cli_arguments *arguments, const char *option, uint64_t least, uint64_t most,
               uint64_t *value);
bool cli_positive_number(const cli_arguments *arguments, const char *option, mpq_ptr value);
bool cli_milliseconds(const cli_arguments *arguments, const char *option, uint64_t *value);
bool cli_shard(const cli_arguments *arguments, work_shard *value); /* --shard */
bool cli_allocator(const cli_arguments *arguments, const char *option,
                   const reslot_allocator **value);

/* Prints "reslot: MESSAGE" on standard error, made printable. Returns CLI_BAD_INPUT. */
cli_exit cli_complain(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Complains of an unknown `kind` of thing, and suggests the nearest of the `known` strings. */
cli_exit cli_complain_unknown(const char *kind, const char *given, const GPtrArray *known);

#endif
