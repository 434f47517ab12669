/* A trace as statements, with the command line's settings in place of its own. */
#ifndef CLI_INPUT_TRACE_INPUT_H
#define CLI_INPUT_TRACE_INPUT_H

#include "cli/input/preamble.h"
#include "cli/input/text.h"

typedef struct trace_input {
    const input_options *options;
    oracle_reader *reader;
    oracle_scale scale;
    oracle_time stated_length; /* by --length, or 0 */
    oracle_time own_length;    /* of the episode, as the trace has it */

    /* The flags' statements follow the episode's own settings, and its first operation waits. */
    preamble preamble;
    enum { TRACE_OPERATING, TRACE_SETTING, TRACE_HOLDING } stage;
    oracle_statement held;
    oracle_read held_result;
} trace_input;

/* Borrows all. Checks every line first, unless it is `live`. Clear `trace` either way. */
bool trace_input_open(trace_input *trace, text_stream *text, const input_options *options,
                      bool live, oracle_names *names, oracle_error *error);
void trace_input_clear(trace_input *trace);

oracle_read trace_input_next(trace_input *trace, oracle_statement *statement, oracle_error *error);

/* Does `line` start as a trace's statement does? */
bool trace_input_recognizes(const char *line);

#endif
