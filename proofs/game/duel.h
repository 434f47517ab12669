/* Plays an adversary's strategy against an allocator, under the referee. */
#ifndef PROOFS_GAME_DUEL_H
#define PROOFS_GAME_DUEL_H

#include "fuzz/play/player.h"

typedef enum duel_ending {
    DUEL_FORCED,  /* the last insertion took more moves than the strategy allows */
    DUEL_REFUSED, /* the allocator refused an operation that its promise does not cover */
    DUEL_BROKEN,  /* it broke its promise */
    DUEL_UNSURE   /* the referee could not judge, or the strategy had no line for the position */
} duel_ending;

typedef struct duel_result {
    duel_ending ending;
    oracle_trace trace; /* all that was played; the caller clears it */
    play_outcome played;
} duel_result;

/* The text must be a strategy that the checker has accepted. Ticks are those of its grid. */
duel_result duel_play(const char *text, size_t size, subject *opponent);

#endif
