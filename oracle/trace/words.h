/* The lexical layer of a trace: lines, words, quotes and comments. */
#ifndef ORACLE_TRACE_WORDS_H
#define ORACLE_TRACE_WORDS_H

#include "oracle/trace.h"

#include <glib.h>

/* More than any statement has, so that the first word too many can be named. */
enum { WORDS_MAX = 11 };

typedef struct word_reader {
    FILE *file;
    uint64_t line;
    bool after_carriage_return;
    size_t count;
    const char *words[WORDS_MAX]; /* these point into `text` */
    char text[ORACLE_LINE_MAX + 1];
} word_reader;

/* Reads up to the end of the next line that holds a word, and no further. */
oracle_read oracle_words_next(word_reader *reader, oracle_error *error);

/* Writes `word` so that it reads back as one word. */
void oracle_words_put(FILE *file, const char *word);

/* Fills in `error`, and returns false. */
bool oracle_error_set(oracle_error *error, uint64_t line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

#endif
