/* What the command line says about an input file. */
#ifndef CLI_INPUT_OPTIONS_H
#define CLI_INPUT_OPTIONS_H

#include "cli/command.h"
#include "cli/input/notation/format.h"
#include "cli/input/opening.h"
#include "cli/input/table/choice.h"

enum { INPUT_MOST_TASKS = 20000000 };

/* Does a window that ends with a date alone last through that day? */
typedef enum end_date_rule {
    END_DATE_UNSTATED,
    END_DATE_INCLUSIVE,
    END_DATE_EXCLUSIVE
} end_date_rule;

/* All zero says nothing. Text is borrowed from the arguments. */
typedef struct input_options {
    const char *encoding;
    const char *length, *grid, *buffer, *open; /* what they mean depends on the file's notation */
    uint64_t processors;
    uint64_t most_tasks;
    bool latest_start, overnight;
    end_date_rule end_dates;
    time_format time_format, length_format;
    GTimeZone *zone;
    column_choice columns;
    notation notation;
} input_options;

/* Complains when it fails. Clear the options either way. */
bool input_options_read(input_options *options, const cli_arguments *arguments);
void input_options_clear(input_options *options);

/* Reads --length, which must have been given, once `times` has seen a time. */
bool input_options_length(const input_options *options, notation *times, mpq_ptr length,
                          oracle_error *error);

#endif
