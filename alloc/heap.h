/*
 * All the library's memory comes through here, from the user's allocator or else from malloc. It
 * also has growing arrays. An array that fails to grow keeps its items.
 */
#ifndef ALLOC_HEAP_H
#define ALLOC_HEAP_H

#include "reslot.h"

/* One heap serves a schedule and all its snapshots. */
typedef struct reslot_heap {
    reslot_memory memory;
    size_t schedules; /* that use it */
} reslot_heap;

/* A heap with one schedule. `memory` is null for malloc and free. */
reslot_heap reslot_heap_over(const reslot_memory *memory);

/* Null when memory ran out. The block is not cleared. */
void *reslot_allocate(const reslot_heap *heap, size_t size);
/* `block` may be null. `size` is the size asked for. */
void reslot_release(const reslot_heap *heap, void *block, size_t size);

typedef struct reslot_array {
    const reslot_heap *heap;
    size_t item_size;
    void *items;
    size_t count, capacity;
} reslot_array;

/* An empty array, which holds no memory yet. */
reslot_array reslot_array_of(const reslot_heap *heap, size_t item_size);
void reslot_array_clear(reslot_array *array);

/* Adds `count` unset items, and returns the first. Null, with no change, when memory ran out. */
void *reslot_array_extend(reslot_array *array, size_t count);

#endif
