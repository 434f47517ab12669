/* The stretch of time in which random operations happen, and the kind of window that they use. */
#ifndef FUZZ_GENERATE_ARENA_H
#define FUZZ_GENERATE_ARENA_H

#include "fuzz/dice.h"
#include "oracle/promise.h"

typedef enum arena_windows {
    ARENA_EQUAL,
    ARENA_ALIGNED,
    ARENA_ROUGHLY_ALIGNED, /* aligned, and then perhaps widened a little at each end */
    ARENA_MIXED
} arena_windows;

typedef struct arena {
    arena_windows windows;
    oracle_time length;
    uint32_t processors;
    uint32_t height;    /* the arena is 2^height cells, each one task long */
    uint32_t lowest;    /* the smallest aligned window that can keep the promised gamma: 2^lowest */
    oracle_time origin; /* where it starts: a multiple of its own size */
    oracle_time span;   /* of equal windows; the longest of mixed ones */
} arena;

/* An arena at time 0 for the promise's domain. It takes ARENA_ROLLS bytes from dice of bytes. */
arena arena_draw(dice *source, const oracle_promise *promise, uint32_t processors);
enum { ARENA_ROLLS = 5 };

/* Positions run from 0 to ARENA_POSITIONS - 1, whatever the arena's size. */
enum { ARENA_POSITIONS = 1 << 16 };
oracle_time arena_size(const arena *self);
oracle_time arena_time(const arena *self, uint32_t position);

/* A window about that time. `shape` picks its size and its ends. */
oracle_task arena_window(const arena *self, oracle_time time, uint8_t shape);

#endif
