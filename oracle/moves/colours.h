/*
 * What tight windows alone say about processors. Two tasks clash when neither can follow the other.
 * If p - 1 tasks clash with each other and with each of two more, those two share a processor. A
 * search would learn that anew for every numbering of the processors.
 */
#ifndef ORACLE_MOVES_COLOURS_H
#define ORACLE_MOVES_COLOURS_H

#include "oracle/instance.h"

#include <glib.h>

/* A node is a task of one side, or a processor. Both arrays are forests of nodes known to agree. */
typedef struct oracle_colours {
    size_t count;
    size_t *fixed, *trial;
    GArray *clashes; /* of pairs of size_t */
} oracle_colours;

void oracle_colours_init(oracle_colours *colours, size_t count);
void oracle_colours_clear(oracle_colours *colours);

/* Adds what holds of an instance whose tasks are the nodes from `first` on. */
void oracle_colours_learn(oracle_colours *colours, const oracle_instance *instance, size_t first);

/* A trial starts from what was learnt, and joins more nodes. */
void oracle_colours_begin(oracle_colours *colours);
void oracle_colours_join(oracle_colours *colours, size_t node, size_t other);

/* Has the trial joined two that clash, or two of the nodes from `first_processor` on? */
bool oracle_colours_conflict(oracle_colours *colours, size_t first_processor);

#endif
