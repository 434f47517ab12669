/*
 * A schedule of aligned tasks of length 1 inside [0, horizon], as a dense array.
 *
 * Aligned intervals are blocks, numbered as in a heap: block 1 is the whole horizon, block b has
 * the halves 2b and 2b + 1, and the unit cells start at `horizon`. A block of level k has 2^k
 * cells. A task is known by its cell and the level of its window, which is at least 1: a window of
 * one cell is never 2-underallocated.
 */
#ifndef ORACLE_CELLS_H
#define ORACLE_CELLS_H

#include <stdbool.h>
#include <stdint.h>

#define ORACLE_CELLS_WHOLE UINT32_C(1)
#define ORACLE_CELLS_NOWHERE UINT32_C(0)

typedef uint32_t oracle_cells_block;

typedef struct oracle_cells_totals {
    uint16_t count;   /* tasks whose slots lie in the block */
    uint16_t natives; /* tasks whose windows lie in the block; the others in it are visitors */
    uint16_t high;    /* the highest level of a window among `count`, or 0 */
} oracle_cells_totals;

typedef struct oracle_cells {
    uint32_t horizon;        /* a power of two, from 2 to 2^15 */
    uint32_t top;            /* the level of the whole oracle_cells */
    oracle_cells_totals *at; /* by block */
} oracle_cells;

/* What one operation did, which is enough to undo it. */
typedef struct oracle_cells_step {
    oracle_cells_block operation; /* the window of an insertion, or the cell of a deletion */
    oracle_cells_block cell;      /* of the task inserted or deleted */
    oracle_cells_block from, to;  /* of the task that moved, or ORACLE_CELLS_NOWHERE */
    uint32_t level;               /* of the window of the task inserted or deleted */
} oracle_cells_step;

void oracle_cells_init(oracle_cells *self, uint32_t horizon);
void oracle_cells_clear(oracle_cells *self);

/* Would the instance still be 2-underallocated with one more task in this window? */
bool oracle_cells_admits(const oracle_cells *self, oracle_cells_block window);

/* Fills a free cell. */
void oracle_cells_put(oracle_cells *self, oracle_cells_block cell, uint32_t level);

/* Empties an occupied cell, and returns the level of its task's window. */
uint32_t oracle_cells_take(oracle_cells *self, oracle_cells_block cell);

static inline uint32_t oracle_cells_level(const oracle_cells *self, oracle_cells_block block)
{
    return self->top - (31 - (uint32_t)__builtin_clz(block));
}

static inline bool oracle_cells_is_cell(const oracle_cells *self, oracle_cells_block block)
{
    return block >= self->horizon;
}

static inline uint32_t oracle_cells_span(const oracle_cells *self, oracle_cells_block block)
{
    return UINT32_C(1) << oracle_cells_level(self, block);
}

static inline oracle_cells_block oracle_cells_first_cell(const oracle_cells *self,
                                                         oracle_cells_block block)
{
    return block << oracle_cells_level(self, block);
}

static inline uint32_t oracle_cells_start(const oracle_cells *self, oracle_cells_block block)
{
    return oracle_cells_first_cell(self, block) - self->horizon;
}

static inline bool oracle_cells_holds(const oracle_cells *self, oracle_cells_block block,
                                      oracle_cells_block cell)
{
    return cell >> oracle_cells_level(self, block) == block;
}

#endif
