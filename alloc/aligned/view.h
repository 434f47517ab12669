/* Reading the grid: the paper's count, high, best and bad for any block, with or without a node. */
#ifndef ALLOC_ALIGNED_VIEW_H
#define ALLOC_ALIGNED_VIEW_H

#include "grid.h"

typedef struct reslot_view {
    reslot_block block;
    const reslot_grid_node *node; /* the largest node in the block, the leaf round it, or null */
    size_t count;
    reslot_height high; /* 0 for an empty block */
} reslot_view;

reslot_view reslot_view_of(const reslot_grid *grid, reslot_block block);

/* The left half for side 0, and the right half for side 1. */
reslot_view reslot_view_half(const reslot_view *view, size_t side);

/* Skips down past halves that are empty, but not below `least_level`. */
void reslot_view_tighten(reslot_view *view, uint32_t least_level);

/*
 * A free cell unless the block is full, and then its leftmost highest task. `shared` may be null,
 * or name an occupied cell that counts twice.
 */
reslot_view reslot_best(reslot_view view, const reslot_cell *shared);

/* The cell of a highest task in a block that holds one. */
reslot_view reslot_bad(reslot_view view);

/* Would the tasks be 2-underallocated with one more in this window? */
bool reslot_grid_admits(const reslot_grid *grid, reslot_block window);

/* The window of the task in an occupied cell. */
static inline reslot_block reslot_window_at(const reslot_view *cell)
{
    return reslot_block_around(cell->block.first, cell->high - 1U);
}

#endif
