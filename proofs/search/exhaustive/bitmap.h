/* The space of VA's packed states: a few bitmaps, each with one bit for every ranked state. */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_BITMAP_H
#define PROOFS_SEARCH_EXHAUSTIVE_BITMAP_H

#include "proofs/search/exhaustive/packed_step.h"
#include "proofs/search/exhaustive/space.h"

enum { BITMAP_DEPTH_BITS = 32 };
#define BITMAP_NO_FAILURE UINT64_MAX

/* Between levels, `closed` equals `seen`. During one, only `seen` grows. */
typedef struct bitmap_space {
    space base;
    watch *limits;
    uint32_t jobs;
    packed_reading reading;
    uint32_t windows; /* the set of those inside the horizon */
    packed_tables *tables;
    _Atomic uint64_t *seen;
    uint64_t *closed, *frontier;
    uint64_t *depth_bits[BITMAP_DEPTH_BITS]; /* of each closed state; null until one is set */
    uint32_t depth;                          /* of the frontier */
    _Atomic uint64_t fresh;                  /* states counted into the next frontier */
    _Atomic uint64_t failure; /* the level's least bit * PACKED_WINDOWS + window that fails */
} bitmap_space;

/* Marks as seen all that follows from the frontier in these rows. The body of a parallel_for. */
void bitmap_expand_rows(void *context, uint32_t worker, uint64_t first, uint64_t end);

/* Walks back from the failure to the empty schedule, and gives the driver_moves in order. */
GArray *bitmap_path_to_failure(const bitmap_space *self);

#endif
