/*
 * The temporary memory and the allowance of steps for one insertion. Arrays are freed in the
 * reverse order of taking, back to a mark.
 */
#ifndef ALLOC_AUTO_SCRATCH_H
#define ALLOC_AUTO_SCRATCH_H

#include "../heap.h"

#define AUTO_UNLIMITED UINT64_MAX

typedef union auto_block auto_block;

typedef struct auto_scratch {
    const reslot_heap *heap;
    auto_block *newest;
    bool out_of_memory; /* once set, it stays set */
    uint64_t steps_left;
} auto_scratch;

/* An array of zeros. Null when memory ran out, now or before. */
void *reslot_auto_take(auto_scratch *scratch, size_t count, size_t item_size);

/* Frees every array taken since `mark` was the newest block. Null frees them all. */
void reslot_auto_rewind(auto_scratch *scratch, const auto_block *mark);

/* Adds an unset item to an array of the caller's. Null when memory ran out. */
static inline void *auto_extend(auto_scratch *scratch, reslot_array *array)
{
    if (array->count < array->capacity) {
        return (char *)array->items + array->count++ * array->item_size;
    }
    void *added = reslot_array_extend(array, 1);
    scratch->out_of_memory |= !added;
    return added;
}

/* Counts work against the allowance. False once that is used up. */
static inline bool auto_spend(auto_scratch *scratch, uint64_t steps)
{
    if (scratch->steps_left != AUTO_UNLIMITED) {
        scratch->steps_left -= steps < scratch->steps_left ? steps : scratch->steps_left;
    }
    return scratch->steps_left > 0;
}

#endif
