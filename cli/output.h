/* Writing to people and to programs. main() checks standard output for errors at the end. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <glib.h>
#include <jansson.h>
#include <stdbool.h>

/* Writes one compact line of JSON to standard output, and releases `object`. */
void cli_print_json(json_t *object);

/* A JSON string of `text`, which this frees. */
json_t *cli_json_take(char *text);

/* A copy, for g_free, with control characters and invalid UTF-8 escaped: safe on a terminal. */
char *cli_printable(const char *text);

/* Prints one line to standard output, made printable. */
void cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A status line on standard error: redrawn on a terminal, an occasional line elsewhere. */
void cli_progress(const char *format, ...) G_GNUC_PRINTF(1, 2);
void cli_progress_line(const char *line); /* a watch_progress */
void cli_progress_end(void);

#endif
