/*
 * The header of a corpus file: comments of the form "# key: value" before anything else, which say
 * what the file guards and the outcome that it expects. docs/fuzzing.md lists the keys.
 */
#ifndef FUZZ_PLAY_CORPUS_CORPUS_H
#define FUZZ_PLAY_CORPUS_CORPUS_H

#include "fuzz/play/terms.h"
#include "oracle/referee.h"
#include "reslot.h"

#include <glib.h>

#define CORPUS_FIRST_LINE "# guards: "

typedef enum corpus_outcome {
    CORPUS_KEPT,   /* "kept": no promise is broken */
    CORPUS_BROKEN, /* "broken PROPERTY", or "broken PROPERTY at step N" */
    CORPUS_GAMMA   /* "gamma G": that of the tasks left at the end, none refused */
} corpus_outcome;

typedef struct corpus_header {
    char guards[400];
    const reslot_allocator *allocator; /* who plays the trace; null for a gamma or a target */
    bool outside;                      /* "like": an outside program plays it in that one's place */
    bool sanitized; /* "under": the trace once crashed, and only a fuzz target may play it */
    terms terms;
    char target[64]; /* the file holds bytes for this fuzz target, in hexadecimal, and no trace */
    corpus_outcome expect;
    oracle_property property;          /* BROKEN */
    uint64_t step;                     /* BROKEN; 0 for any */
    char gamma[ORACLE_NUMBER_MAX + 1]; /* GAMMA */
} corpus_header;

/* Reads the header from the start of a file's text. Comments of other forms are skipped. */
bool corpus_header_parse(const char *text, size_t size, corpus_header *header, oracle_error *error);

/* Each returns text for g_free: the header alone, its "expect" value, or a whole file. */
char *corpus_header_text(const corpus_header *header);
char *corpus_expectation_text(const corpus_header *header);
char *corpus_trace_text(const corpus_header *header, const oracle_trace *trace);

/* The same file as an input for a fuzz target, which knows a trace by its first line. */
GByteArray *corpus_trace_bytes(const corpus_header *header, const oracle_trace *trace);

/* Read what follows the header. On failure there is nothing to free. */
bool corpus_trace_parse(const char *text, size_t size, oracle_trace *trace, oracle_error *error);
GByteArray *corpus_bytes_parse(const char *text, size_t size, oracle_error *error);

#endif
