/* Traces: sequences of operations, in memory and as text. */
#ifndef ORACLE_TRACE_H
#define ORACLE_TRACE_H

#include "oracle/instance.h"
#include "oracle/names.h"
#include "oracle/number.h"

#include <stdio.h>

#define ORACLE_LINE_MAX 65536 /* bytes */
#define ORACLE_NAME_MAX 1024  /* bytes */

typedef enum oracle_verb {
    ORACLE_BEGIN, /* starts an episode with no tasks: a file's settings, or `reset` and its own */
    ORACLE_INSERT,
    ORACLE_LOAD, /* `insert` with `at` */
    ORACLE_DELETE,
    ORACLE_NOW,
    ORACLE_UPDATE,
    ORACLE_PIN,
    ORACLE_UNPIN,
    ORACLE_CLOSE,
    ORACLE_GRID, /* this and BUFFER come straight after their BEGIN */
    ORACLE_BUFFER,
    ORACLE_SCHEDULE, /* asks for the whole schedule, and changes nothing */
    ORACLE_VERB_COUNT
} oracle_verb;

/* The word that starts such a line: "insert" for a LOAD too, and "reset" for a BEGIN. */
const char *oracle_verb_name(oracle_verb verb);

bool oracle_verb_has_reply(oracle_verb verb);  /* an oracle_reply, which SCHEDULE does not get */
bool oracle_verb_has_name(oracle_verb verb);   /* `id` is set */
bool oracle_verb_has_times(oracle_verb verb);  /* `task.start` and `task.end` are set */
bool oracle_verb_has_place(oracle_verb verb);  /* an accepting reply gives the task's place */
bool oracle_verb_has_moves(oracle_verb verb);  /* an accepting reply has a list of moves */
bool oracle_verb_is_setting(oracle_verb verb); /* BEGIN, GRID and BUFFER */
bool oracle_verb_is_live(oracle_verb verb);    /* from NOW to BUFFER */

/*
 * What a verb does not use is zero. `task` holds the window and the length for INSERT and LOAD, the
 * window alone for UPDATE, the closed time for CLOSE, and the time as both start and end for NOW.
 * A setting has its value in `task.length`.
 */
typedef struct oracle_statement {
    oracle_verb verb;
    uint32_t processors; /* BEGIN */
    oracle_id id;
    oracle_task task;
    oracle_place place; /* LOAD */
    uint64_t line;      /* in its file, or 0 */
} oracle_statement;

typedef struct oracle_error {
    uint64_t line; /* 0 when no one line is at fault */
    char cause[400];
} oracle_error;

/* A whole trace in memory. Its first statement is a BEGIN. */
typedef struct oracle_trace {
    oracle_statement *statements;
    size_t count, capacity;
    oracle_names *names; /* owned; null for plain names */
    oracle_scale scale;
    oracle_time length; /* that of the last BEGIN appended */
} oracle_trace;

/* Starts a trace in whole ticks with one BEGIN. oracle_trace_clear frees what it holds. */
void oracle_trace_init(oracle_trace *trace, oracle_time length, uint32_t processors);
void oracle_trace_clear(oracle_trace *trace);
void oracle_trace_append(oracle_trace *trace, const oracle_statement *statement);
void oracle_trace_insert(oracle_trace *trace, oracle_id id, oracle_time start, oracle_time end);
void oracle_trace_load(oracle_trace *trace, oracle_id id, oracle_time start, oracle_time end,
                       oracle_place place);
void oracle_trace_delete(oracle_trace *trace, oracle_id id);

/* Reads a seekable UTF-8 file whole. On failure `trace` holds nothing to clear. */
bool oracle_trace_read(FILE *file, oracle_trace *trace, oracle_error *error);

/* False when the stream reports an error. */
bool oracle_trace_write(FILE *file, const oracle_trace *trace);

/* Writes statements one at a time. Start with the names and the scale set, and the rest zero. */
typedef struct oracle_writer {
    const oracle_names *names;
    oracle_scale scale;
    oracle_time length; /* of the episode being written; 0 before the first */
} oracle_writer;

bool oracle_writer_put(oracle_writer *writer, FILE *file, const oracle_statement *statement);

/*
 * Reading in constant memory takes two passes. The first checks every line of a seekable file,
 * takes the least common denominator of its numbers as the tick, and goes back to where it began.
 */
bool oracle_trace_scan(FILE *file, oracle_scale *scale, oracle_error *error);

/* The second pass. It never reads ahead of an operation, so it can also serve a pipe. */
typedef struct oracle_reader oracle_reader;
typedef enum oracle_read { ORACLE_READ_OK, ORACLE_READ_END, ORACLE_READ_ERROR } oracle_read;

/* Borrows `file` and `names`. Every episode yields its BEGIN, even one with no operation. */
oracle_reader *oracle_reader_new(FILE *file, oracle_scale scale, oracle_names *names);
void oracle_reader_free(oracle_reader *reader);
oracle_read oracle_reader_next(oracle_reader *reader, oracle_statement *statement,
                               oracle_error *error);

#endif
