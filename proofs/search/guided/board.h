/*
 * A schedule of aligned tasks of length 1 inside [0, horizon], as a dense array.
 *
 * Aligned intervals are blocks, numbered as in a heap: block 1 is the whole board, block b has the
 * halves 2b and 2b + 1, and the unit cells start at `horizon`. A block of level k has 2^k cells.
 * A task is known by its cell and the level of its window, which is at least 1: a window of one
 * cell is never 2-underallocated.
 */
#ifndef PROOFS_SEARCH_GUIDED_BOARD_H
#define PROOFS_SEARCH_GUIDED_BOARD_H

#include <stdbool.h>
#include <stdint.h>

#define BOARD_WHOLE UINT32_C(1)
#define BOARD_NOWHERE UINT32_C(0)

typedef uint32_t board_block;

typedef struct board_totals {
    uint16_t count;   /* tasks whose slots lie in the block */
    uint16_t natives; /* tasks whose windows lie in the block; the others in it are visitors */
    uint16_t high;    /* the highest level of a window among `count`, or 0 */
} board_totals;

typedef struct board {
    uint32_t horizon; /* a power of two, from 2 to 2^15 */
    uint32_t top;     /* the level of the whole board */
    board_totals *at; /* by block */
} board;

/* What one operation did, which is enough to undo it. */
typedef struct board_step {
    board_block operation; /* the window of an insertion, or the cell of a deletion */
    board_block cell;      /* of the task inserted or deleted */
    board_block from, to;  /* of the task that moved, or BOARD_NOWHERE */
    uint32_t level;        /* of the window of the task inserted or deleted */
} board_step;

void board_init(board *self, uint32_t horizon);
void board_clear(board *self);

/* Would the instance still be 2-underallocated with one more task in this window? */
bool board_admits(const board *self, board_block window);

/* Fills a free cell. */
void board_put(board *self, board_block cell, uint32_t level);

/* Empties an occupied cell, and returns the level of its task's window. */
uint32_t board_take(board *self, board_block cell);

static inline uint32_t board_level(const board *self, board_block block)
{
    return self->top - (31 - (uint32_t)__builtin_clz(block));
}

static inline bool board_is_cell(const board *self, board_block block)
{
    return block >= self->horizon;
}

static inline uint32_t board_span(const board *self, board_block block)
{
    return UINT32_C(1) << board_level(self, block);
}

static inline board_block board_first_cell(const board *self, board_block block)
{
    return block << board_level(self, block);
}

static inline uint32_t board_start(const board *self, board_block block)
{
    return board_first_cell(self, block) - self->horizon;
}

static inline bool board_holds(const board *self, board_block block, board_block cell)
{
    return cell >> board_level(self, block) == block;
}

#endif
