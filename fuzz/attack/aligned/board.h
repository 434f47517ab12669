/*
 * A board plays aligned windows of length 1 on one processor, and follows the replies to know
 * which task is in which cell. It is not the referee: it notices only a refusal, too many moves
 * and a reply that cannot be true, and leaves the verdict to a trial.
 *
 * Every operation that it lets through leaves the promise's gamma. All its tasks lie in `region`
 * or in `decoy`.
 */
#ifndef FUZZ_ATTACK_ALIGNED_BOARD_H
#define FUZZ_ATTACK_ALIGNED_BOARD_H

#include "fuzz/attack/effort.h"

typedef oracle_cells_block block_id;

typedef struct board_operation {
    block_id block; /* the window of an insertion, or the cell of a deletion */
    uint32_t task;  /* from 1, in the order of insertion */
    bool deletes;
} board_operation;

/* A line is the operations from the empty schedule to some state. */
typedef struct board_line {
    uint32_t last_event; /* in the board's history */
    uint32_t length, insertions;
} board_line;

/* Callers read the fields, and only the functions below write them. */
typedef struct board {
    effort *effort;
    oracle_cells cells;
    oracle_time origin; /* of the first cell */
    block_id region;
    block_id decoy;       /* the sibling of a block round the region, or ORACLE_CELLS_NOWHERE */
    uint32_t least_level; /* of a window that can hold a task */
    board_line line;
    bool failed;        /* the line's last reply looks like a broken promise */
    uint32_t *capacity; /* by block: the natives that it may have */
    uint32_t *task_in;  /* by cell; holds only while the cell is taken */
    GArray *cell_of;    /* by task; holds only while `task_in` agrees */
    GArray *history;    /* every line since the last reset, as a tree */
    subject *working;   /* the attack's subject, or the board's own copy; null with a model */
} board;

/* A state to come back to, until the board is next reset. All zero holds none. */
typedef struct board_position {
    board_line line;
    block_id region;
    uint32_t *cells; /* the task and its level, for each cell of the region */
    subject *copy;
} board_position;

/* Is a board of 2^level cells within the subject's limits, and can it hold a task? */
bool board_suits(const effort *spending, uint32_t level);

void board_init(board *self, effort *spending, uint32_t level);
void board_clear(board *self);

/* Empties the board and its history, and begins a new episode. */
void board_reset(board *self);

bool board_admits(const board *self, block_id window);

/*
 * Each is false if the operation was not played, or was refused. An insertion goes on to delete
 * the tasks that it sent out of the region.
 */
bool board_insert(board *self, block_id window);
bool board_delete(board *self, block_id cell);

/* Deletes every task in the block. */
void board_empty(board *self, block_id block);

/* Deletes every task outside a block of the region, which becomes the region. */
void board_zoom(board *self, block_id block);

/* The same, but spares the half of the region that lacks the block. That becomes the decoy. */
void board_zoom_past_decoy(board *self, block_id block);

/* True once the board has failed or can play no more. */
bool board_done(board *self);

/* ORACLE_CELLS_NOWHERE unless the task is on the board. */
block_id board_cell_of(const board *self, uint32_t task);

/* Can it go back at once? If not, board_restore plays the whole line again, as one stream. */
bool board_goes_back_cheaply(const board *self);

/* Both are for a board with no decoy. The position's region must hold the board's. */
void board_save(const board *self, board_position *position);
void board_restore(board *self, const board_position *position);
void board_position_clear(board_position *position);

/* Replaces `operations` with the board_operation of each step of the line. */
void board_operations(const board *self, GArray *operations);

/* Starts `trace` with the line. */
void board_trace(const board *self, oracle_trace *trace);

static inline uint32_t board_level(const board *self, block_id block)
{
    return oracle_cells_level(&self->cells, block);
}

static inline uint32_t board_span(const board *self, block_id block)
{
    return oracle_cells_span(&self->cells, block);
}

static inline bool board_is_full(const board *self, block_id block)
{
    return self->cells.at[block].count == board_span(self, block);
}

static inline uint32_t board_visitors(const board *self, block_id block)
{
    return (uint32_t)(self->cells.at[block].count - self->cells.at[block].natives);
}

static inline block_id board_any_cell(const board *self, block_id block)
{
    return oracle_cells_first_cell(&self->cells, block) +
           (uint32_t)dice_below(&self->effort->source, board_span(self, block));
}

#endif
