/* Any saved text as a stream of clean UTF-8 lines: no marks, no zero bytes, and LF alone. */
#ifndef CLI_INPUT_TEXT_H
#define CLI_INPUT_TEXT_H

#include "cli/input/decoder.h"

typedef struct text_stream text_stream;

/* Borrows both, as decoder_init does. */
text_stream *text_open(byte_source *source, const char *encoding);
void text_close(text_stream *text);

/* It can seek to its start and nowhere else, and never waits for more than it is asked. */
FILE *text_file(const text_stream *text);
void text_rewind(text_stream *text);

/* From now on, odd spaces outside a trace's quoted names become plain ones. */
void text_expect_trace(text_stream *text);

/* If reading failed, replaces `error` with the reason and returns true. */
bool text_failed(const text_stream *text, oracle_error *error);
decoder_basis text_basis(const text_stream *text);

/* Sets `line`, with its LF if any. A line over ORACLE_LINE_MAX is cut a few bytes past it. */
bool text_read_line(text_stream *text, GString *line);

bool text_is_blank(const char *text);

/* Strips spaces of every kind from both ends of valid UTF-8, in place. */
char *text_trim(char *text);

/* Turns odd spaces, minus signs and full-width forms into ASCII, in place. */
char *text_simplify(char *text);

#endif
