/*
 * Aligned intervals, here called blocks, on the grid of task lengths from time 0. A cell is one
 * task long. Its number is in two's complement, so masks round down on both sides of zero.
 */
#ifndef ALLOC_ALIGNED_BLOCK_H
#define ALLOC_ALIGNED_BLOCK_H

#include "../ticks.h"

typedef uint64_t reslot_cell;

/* No aligned interval crosses time 0: a block of this level holds all the cells on one side. */
enum { RESLOT_TOP_LEVEL = 63 };

typedef struct reslot_block {
    reslot_cell first;
    uint32_t level; /* it has 2^level cells */
} reslot_block;

static inline uint64_t reslot_span(uint32_t level) { return UINT64_C(1) << level; }

static inline reslot_block reslot_block_around(reslot_cell cell, uint32_t level)
{
    return (reslot_block){cell >> level << level, level};
}

static inline bool reslot_block_holds(reslot_block block, reslot_cell cell)
{
    return (block.first ^ cell) >> block.level == 0;
}

/* Of a block of this level, 0 if the left half holds the cell and 1 if the right half does. */
static inline size_t reslot_side(reslot_cell cell, uint32_t level)
{
    return (size_t)(cell >> (level - 1) & 1);
}

/* `slot` is a multiple of `length`. */
static inline reslot_cell reslot_cell_of(reslot_time slot, reslot_time length)
{
    return (reslot_cell)(slot / length);
}

static inline reslot_time reslot_slot_of(reslot_cell cell, reslot_time length)
{
    return (cell >> RESLOT_TOP_LEVEL ? -(reslot_time)~cell - 1 : (reslot_time)cell) * length;
}

/* The position of the highest bit set. `value` is not 0. */
uint32_t reslot_highest_bit(uint64_t value);

/* The paper's Align: the leftmost largest block inside a window. False if it holds no whole cell.
 */
bool reslot_align(reslot_time length, reslot_interval window, reslot_block *aligned);

/* The same in ticks, as an engine's `align`. */
bool reslot_align_window(reslot_time length, reslot_interval *window);

#endif
