/*
 * The adversaries for aligned windows. They play on a board, a horizon of 2^level cells. A block is
 * an aligned window; its natives are the tasks whose windows lie inside it, and the other tasks in
 * it are visitors.
 */
#ifndef FUZZ_ATTACK_ALIGNED_ALIGNED_H
#define FUZZ_ATTACK_ALIGNED_ALIGNED_H

#include "fuzz/attack/aligned/forecast.h"

/* What lasts from one round to the next. */
typedef struct aligned_attack {
    effort *effort;
    forecast learned;
    uint32_t first_level, last_level; /* of the boards to play on; the last is 0 for none */
    uint64_t pumped[ATTACK_LEVELS];   /* steps, by the level of the board */
    uint64_t explorations;
    GArray *failure;        /* the operations of the last failure */
    uint32_t failure_level; /* of its board; 0 if only the referee could see it */
} aligned_attack;

void aligned_init(aligned_attack *self, effort *spending);
void aligned_clear(aligned_attack *self);

/* One round each. True if the referee saw a promise broken, and only then is `failure` started. */
bool aligned_pump(aligned_attack *self, oracle_trace *failure);
bool aligned_explore(aligned_attack *self, oracle_trace *failure);

/* Shortens the last failure, which must have a `failure_level`. */
void aligned_shorten(aligned_attack *self, uint64_t patience, oracle_trace *failure);

#endif
