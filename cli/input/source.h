/* The bytes of a file or a pipe, which can be read again from the start. */
#ifndef CLI_INPUT_SOURCE_H
#define CLI_INPUT_SOURCE_H

#include "cli/input/fault.h"

#include <sys/types.h>

typedef struct byte_source byte_source;

/* "-" is standard input. Null on failure. */
byte_source *source_open(const char *path, oracle_error *error);
byte_source *source_of_bytes(const void *bytes, size_t count);
void source_close(byte_source *source);

/* Like read(2): waits for one byte at least, and returns 0 at the end and -1 on failure. */
ssize_t source_read(byte_source *source, char *buffer, size_t capacity, oracle_error *error);
void source_rewind(byte_source *source);

/* Is all of it there already, so that reading ahead cannot wait? */
bool source_is_complete(const byte_source *source);

/* Promises that no rewind follows, so that an endless pipe need not be kept. */
void source_stop_keeping(byte_source *source);

#endif
