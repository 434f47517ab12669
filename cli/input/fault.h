/* How the readers of users' files say what is wrong. */
#ifndef CLI_INPUT_FAULT_H
#define CLI_INPUT_FAULT_H

#include "oracle/trace.h"

#include <glib.h>

/* Sets the cause and leaves the line alone. Returns false. */
bool fault_set(oracle_error *error, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool fault_at(oracle_error *error, uint64_t line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Puts "WHAT 'VALUE' " before the cause, shortening a long value. Returns false. */
bool fault_in_value(oracle_error *error, const char *what, const char *value);

#endif
