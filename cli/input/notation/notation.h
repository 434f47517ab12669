/*
 * How one file writes its times. Reading learns the notation and writing follows it. A value is in
 * the file's own unit if its times are numbers, and otherwise in seconds (since 1970, for dates).
 */
#ifndef CLI_INPUT_NOTATION_H
#define CLI_INPUT_NOTATION_H

#include "cli/input/notation/moment.h"

/* All zero is a file of which nothing is known. */
typedef struct notation {
    time_evidence evidence;
    time_style style;
    const time_unit *number_unit; /* what 1 means in a time that is a number; null if unknown */
    const time_unit *length_unit; /* the one that lengths were written in */
    GTimeZone *zone;              /* of answers; null to keep the offset of the first time */
    int32_t origin; /* writing adds these seconds, by which a grid shifted all times */
} notation;

/* Fails for a time of another kind than those before it, or that its zone skips or repeats. */
bool notation_accept(notation *self, const moment *time, mpq_ptr value, oracle_error *error);

/* After the first time. `bare_unit` is what 1 means here, or null if the same as in times. */
bool notation_read_length(notation *self, const char *text, const time_unit *bare_unit,
                          mpq_ptr value, oracle_error *error);

/* The same for a length on the command line, which owes nothing to the file's decimal mark. */
bool notation_read_option(notation *self, const char *text, mpq_ptr value, oracle_error *error);

bool notation_is_numeric(const notation *self);

/* The seconds by which the clock of the answers is ahead of `value`. */
int32_t notation_offset_at(const notation *self, mpq_srcptr value);

/* Exact, and read back as the same value. The caller frees the text with g_free. */
char *notation_time_text(const notation *self, mpq_srcptr value);
char *notation_length_text(const notation *self, mpq_srcptr value);

#endif
