/* Reads one line of JSON from an outside program as the reply to an operation. */
#ifndef FUZZ_PLAY_OUTSIDE_REPLY_LINE_H
#define FUZZ_PLAY_OUTSIDE_REPLY_LINE_H

#include "oracle/reply.h"
#include "oracle/trace.h"

#include <glib.h>

typedef struct reply_question {
    oracle_verb verb;
    const char *name; /* null if the verb has none */
    GHashTable *ids;  /* of the tasks that a move may name: name -> pointer to oracle_id */
} reply_question;

/*
 * The reply's moves go into `moves`, an array of oracle_allocation. Only the form is checked here:
 * the referee judges the content. On failure `problem` says what is wrong with the line.
 */
bool reply_line_parse(const char *line, size_t size, const reply_question *question,
                      oracle_reply *reply, GArray *moves, GString *problem);

/* The same for the reply to `schedule`. Appends its tasks to `allocations`. */
bool reply_line_parse_schedule(const char *line, size_t size, GHashTable *ids, GArray *allocations,
                               GString *problem);

#endif
