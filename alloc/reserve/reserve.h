/*
 * `reserve` and `reserve-one`: aligned windows with a fixed number of moves. docs/reserve.md has
 * the argument, and the words used here.
 *
 * Time is cut into blocks of one size. A guest is a task whose window is larger than a block. Each
 * block keeps some cells for the tasks whose windows lie inside it, some private places for each
 * size of guest, and a pool that is granted to the guests' windows, smallest first.
 */
#ifndef ALLOC_RESERVE_RESERVE_H
#define ALLOC_RESERVE_RESERVE_H

#include "../store/store.h"

/*
 * A block of `reserve` has 2^this cells, and one of `reserve-one` half as many. A smaller block has
 * private places for fewer sizes, so that the wider windows are refused. It is for testing.
 */
#ifndef RESLOT_RESERVE_BLOCK_LEVEL
#define RESLOT_RESERVE_BLOCK_LEVEL 9
#endif

enum {
    RESLOT_RESERVE_LEAST_LEVEL = 5,
    RESLOT_RESERVE_MOST_LEVEL = 9, /* in a larger block, a chain of displacements can be too long */
    RESLOT_RESERVE_MOST_MOVES = 2,
    RESLOT_WIDEST_LEVEL = 61 /* of an aligned window within RESLOT_TIME_MAX */
};

_Static_assert(RESLOT_RESERVE_BLOCK_LEVEL >= RESLOT_RESERVE_LEAST_LEVEL &&
                   RESLOT_RESERVE_BLOCK_LEVEL <= RESLOT_RESERVE_MOST_LEVEL,
               "RESLOT_RESERVE_BLOCK_LEVEL must be from 5 to 9");

/* How a block is shared out. */
typedef struct reslot_shape {
    uint32_t moves; /* the most for one insertion, and also the reservations for each guest */
    uint32_t gamma; /* from which no insertion is refused */
    uint32_t block_level, widest_level;
    uint32_t private_places; /* for each level above the block's, up to the widest */
    uint32_t pool;
} reslot_shape;

/*
 * The shape for one move or two that takes the most sizes of window. `level` is a value that
 * RESLOT_RESERVE_BLOCK_LEVEL could have.
 */
reslot_shape reslot_reserve_shape(uint32_t moves, uint32_t level);

/* Gives an empty store of this engine another shape, so that one program can attack several. */
void reslot_reserve_reshape(reslot_store *store, reslot_shape shape);

#endif
