/* A user's file, trace or table, as a stream of statements, and the notation that it uses. */
#ifndef CLI_INPUT_INPUT_H
#define CLI_INPUT_INPUT_H

#include "cli/command.h"
#include "oracle/trace.h"

typedef struct cli_input cli_input;

/* The options of every command that reads such a file. */
extern const cli_option cli_input_options[];

typedef enum cli_stdin_mode {
    CLI_STDIN_WHOLE, /* "-" is read to its end first, like any file */
    CLI_STDIN_LIVE   /* a trace on "-" is in whole ticks, and is read a line at a time */
} cli_stdin_mode;

/* Checks the whole file before it returns. Complains and returns null when the file is bad. */
cli_input *cli_input_open(const char *path, const cli_arguments *arguments, cli_stdin_mode mode);
void cli_input_close(cli_input *input);

/*
 * Complains before it returns ORACLE_READ_ERROR. The limit on live tasks is checked here, as the
 * number of names held, so release those of refused and deleted tasks.
 */
oracle_read cli_input_next(cli_input *input, oracle_statement *statement);

/* The last statement was refused. A table then omits the pin that its row would have added. */
void cli_input_refused(cli_input *input);

/* The input owns the names. Callers may release those that they are done with. */
oracle_names *cli_input_names(const cli_input *input);
oracle_scale cli_input_scale(const cli_input *input);

/* A moment and a duration as the user would write them. The caller frees the text with g_free. */
char *cli_input_time(const cli_input *input, oracle_time ticks);
char *cli_input_exact_time(const cli_input *input, mpq_srcptr ticks);
char *cli_input_duration(const cli_input *input, mpq_srcptr ticks);

/* Has the referee give times and processors as the file does. It borrows the input. */
void cli_input_word_referee(const cli_input *input, oracle_referee *referee);

/* What the file calls a processor, for g_free: its name if it has one, and otherwise its number. */
char *cli_input_processor(const cli_input *input, uint32_t processor);

/* The same, but null for a processor that the file numbers from 0, or does not have. */
const char *cli_input_processor_label(const cli_input *input, uint32_t processor);

/* The two apart. A table may number its processors from 1, and the name is null if it has none. */
uint32_t cli_input_processor_number(const cli_input *input, uint32_t processor);
const char *cli_input_processor_name(const cli_input *input, uint32_t processor);

/* Which columns were read as what, and then what else was assumed. Null past the last. */
const char *cli_input_note(const cli_input *input, size_t index);

/* How to write a table that the user's spreadsheet opens as it did the input. */
typedef struct cli_dialect {
    char separator;
    bool decimal_comma;
    bool byte_order_mark;
} cli_dialect;

cli_dialect cli_input_dialect(const cli_input *input);

/* What a time axis should show. For all but numbers, the scale's unit is the second. */
typedef enum cli_axis { CLI_AXIS_NUMBERS, CLI_AXIS_CLOCK, CLI_AXIS_DATES } cli_axis;

/* `zone_offset` receives the seconds by which the user's clock is ahead of the times. */
cli_axis cli_input_axis(const cli_input *input, int32_t *zone_offset);

/* The zone whose clocks may change, or null. The times are `origin` seconds behind UTC. */
const char *cli_input_zone(const cli_input *input, int32_t *origin);

#endif
