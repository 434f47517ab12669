/* What a guided search has spent and seen, and whether it must stop. */
#ifndef PROOFS_SEARCH_GUIDED_EFFORT_H
#define PROOFS_SEARCH_GUIDED_EFFORT_H

#include "proofs/search/guided/guided.h"

typedef struct effort {
    const guided_options *options;
    guided_report report;
    uint64_t work;      /* operations tried, shrinking included */
    uint64_t next_look; /* the work at which to read the clock again */
    uint64_t began;     /* in this thread's CPU milliseconds */
    bool stopped;
} effort;

effort effort_begin(const guided_options *options);

/* Cheap enough for an inner loop. Reports progress on the way. The step limit spares shrinking. */
bool effort_spent(effort *self);

/* Brings the report's time and steps up to date. */
void effort_settle(effort *self);

/* Ends the count of steps: from here on the search only shrinks what it has found. */
void effort_found(effort *self, size_t operations);

#endif
