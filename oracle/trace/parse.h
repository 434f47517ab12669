/* The grammar of a trace: from the words of a line to what it says, still in the file's units. */
#ifndef ORACLE_TRACE_PARSE_H
#define ORACLE_TRACE_PARSE_H

#include "trace/words.h"

__extension__ typedef __int128 wide_time;

/* In lowest terms, and both parts within the time range. A denominator of 0 means absent. */
typedef struct written_number {
    oracle_time numerator, denominator;
    bool fraction; /* written with a slash */
} written_number;

typedef enum line_kind { LINE_PROCESSORS, LINE_LENGTH, LINE_RESET, LINE_STATEMENT } line_kind;

typedef enum number_role { START, END, LENGTH, SLOT, NUMBER_ROLES } number_role;

typedef struct parsed_line {
    line_kind kind;
    oracle_verb verb; /* of a LINE_STATEMENT */
    const char *name; /* or null; lasts until the next line is read */
    written_number numbers[NUMBER_ROLES];
    uint32_t processor;
} parsed_line;

typedef struct trace_parser {
    uint32_t processors;
    bool operating; /* has this episode had anything but settings? */
    written_number now;
    word_reader words;
} trace_parser;

/* Each reads the word at `index`, or the name that follows the verb. */
bool oracle_parse_number(const word_reader *words, size_t index, written_number *number,
                         oracle_error *error);
bool oracle_parse_length(const word_reader *words, size_t index, written_number *length,
                         oracle_error *error);
bool oracle_parse_whole(const word_reader *words, size_t index, const char *what, uint32_t least,
                        uint32_t most, uint32_t *value, oracle_error *error);
bool oracle_parse_name(const word_reader *words, parsed_line *line, oracle_error *error);

/* Borrows `file`. The caller frees the parser with g_free. */
trace_parser *oracle_parser_new(FILE *file);
oracle_read oracle_parser_next(trace_parser *parser, parsed_line *line, oracle_error *error);

#endif
