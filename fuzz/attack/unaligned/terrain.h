/* What stays fixed for one round on windows that need not be aligned. Times are in ticks. */
#ifndef FUZZ_ATTACK_UNALIGNED_TERRAIN_H
#define FUZZ_ATTACK_UNALIGNED_TERRAIN_H

#include "fuzz/attack/effort.h"

typedef struct terrain {
    effort *effort;
    oracle_statement begin;
    mpq_t gamma;             /* to keep: the promise's, or more */
    oracle_time stretched;   /* the length times gamma, rounded up */
    oracle_time origin, end; /* windows lie between them */
    oracle_time widest;      /* of the usual windows */
    bool one_span;           /* every window is the widest */
    bool aligned;
    size_t most_tasks;
    oracle_id next_id;
} terrain;

/* Draws one. False if it does not fit the subject's limits. Clear it in either case. */
bool terrain_init(terrain *self, effort *spending);
void terrain_clear(terrain *self);

/* The insertion of a new task, with a window of the subject's domain that starts near `start`. */
oracle_statement terrain_insertion(terrain *self, oracle_time start);

oracle_time terrain_any_time(const terrain *self);

#endif
