/*
 * Ever larger sets of the tasks scheduled round one window, ending with all of them.
 *
 * Dropping tasks never lowers gamma. So any of these sets can show that a refusal was right, or
 * that slack was small, and only an accusation has to wait for the last one.
 */
#ifndef ORACLE_REFEREE_NEIGHBOURHOOD_H
#define ORACLE_REFEREE_NEIGHBOURHOOD_H

#include "referee/ledger.h"

typedef struct neighbourhood {
    const ledger *book;
    oracle_time from, to;
    size_t rounds;
    size_t gathered;
    oracle_span slots; /* where the tasks of the last set start */
    GArray *tasks;     /* of oracle_task; the caller may change it between calls */
    GPtrArray *rows;   /* null, unless the caller lends an array for the same tasks' rows */
} neighbourhood;

void oracle_neighbourhood_init(neighbourhood *self, const ledger *book, const oracle_task *centre);
void oracle_neighbourhood_clear(neighbourhood *self);

/* Fills `tasks` with the next set. False once the whole schedule has been given. */
bool oracle_neighbourhood_grow(neighbourhood *self);

#endif
