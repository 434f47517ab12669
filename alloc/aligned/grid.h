/*
 * The grid says which cells hold a task, and how large that task's window is. It is a sparse binary
 * tree of blocks with its paths compressed, so it takes O(n) memory however wide the windows are.
 * A walk from the root visits at most min(2n, 59) nodes. Copies share nodes until one changes.
 */
#ifndef ALLOC_ALIGNED_GRID_H
#define ALLOC_ALIGNED_GRID_H

#include "../heap.h"
#include "block.h"

/* Checked builds take small leaves, so that few tasks make a deep tree. */
#ifdef RESLOT_SELF_CHECKS
enum { RESLOT_LEAF_LEVEL = 2 };
#else
enum { RESLOT_LEAF_LEVEL = 5 };
#endif
enum { RESLOT_LEAF_CELLS = 1 << RESLOT_LEAF_LEVEL };

/* The size of a task's window, as its level plus 1. A free cell has height 0. */
typedef uint8_t reslot_height;

/*
 * There is a leaf for each block of RESLOT_LEAF_LEVEL that holds a task. There is a branch for each
 * larger block that is some task's window, or has tasks in both halves. There are no other nodes.
 */
typedef struct reslot_grid_node {
    reslot_cell first;
    size_t references; /* from roots and branches; 0 in an overlay's own nodes */
    size_t count;      /* tasks whose slots lie in the block */
    size_t natives;    /* tasks whose windows lie in the block */
    uint8_t level;
    reslot_height high;
    bool crowded; /* this block, or one inside it, has more natives than half its cells */
} reslot_grid_node;

typedef struct reslot_grid_leaf {
    reslot_grid_node node;
    reslot_height heights[RESLOT_LEAF_CELLS];
} reslot_grid_leaf;

typedef struct reslot_grid_branch {
    reslot_grid_node node;
    reslot_grid_node *halves[2]; /* the largest node in each, or null */
    size_t windows;              /* tasks whose window is this very block */
} reslot_grid_branch;

typedef struct reslot_overlay reslot_overlay;

typedef struct reslot_grid {
    reslot_grid_node *roots[2]; /* from time 0 on, and before it */
    const reslot_heap *heap;
    reslot_overlay
        *overlay; /* where new nodes come from in place of the heap; null in a real grid */
} reslot_grid;

reslot_grid reslot_grid_copy(const reslot_grid *grid);
void reslot_grid_clear(reslot_grid *grid);

/*
 * A change takes three steps, of which only the first can fail: open each cell, write to them, and
 * settle each cell. After a failure, settle the cells that were opened or tried.
 */
typedef struct reslot_opening {
    reslot_height *height;
    size_t *windows; /* of the branch at `window_level`; null if a leaf covers that level */
} reslot_opening;

/* Allocates only if a copy shares the path, or the cell or the window has no node yet. */
bool reslot_grid_open(reslot_grid *grid, reslot_cell cell, uint32_t window_level,
                      reslot_opening *opening);
void reslot_grid_settle(reslot_grid *grid, reslot_cell cell);

/*
 * An overlay is a grid with a few cells changed, for planning. It lives on the stack, leaves the
 * real grid alone, and lasts until that changes. Its counts and heights are right; its natives are
 * not.
 */
enum { RESLOT_OVERLAY_CHANGES = 2 };

struct reslot_overlay {
    reslot_grid grid;
    size_t leaf_count, branch_count;
    reslot_grid_leaf leaves[RESLOT_OVERLAY_CHANGES];
    reslot_grid_branch branches[RESLOT_OVERLAY_CHANGES * (RESLOT_TOP_LEVEL - RESLOT_LEAF_LEVEL)];
};

void reslot_overlay_begin(reslot_overlay *overlay, const reslot_grid *grid);
void reslot_overlay_set(reslot_overlay *overlay, reslot_cell cell, reslot_height height);

/* Checks every rule of the representation, in O(n). */
bool reslot_grid_check(const reslot_grid *grid);

static inline reslot_block reslot_node_block(const reslot_grid_node *node)
{
    return (reslot_block){node->first, node->level};
}

static inline bool reslot_is_leaf(const reslot_grid_node *node)
{
    return node->level == RESLOT_LEAF_LEVEL;
}

static inline const reslot_grid_leaf *reslot_as_leaf(const reslot_grid_node *node)
{
    return (const reslot_grid_leaf *)node;
}

static inline const reslot_grid_branch *reslot_as_branch(const reslot_grid_node *node)
{
    return (const reslot_grid_branch *)node;
}

/* Works out count, natives, high and crowded from the node's cells or children. */
reslot_grid_node reslot_grid_totals(const reslot_grid_node *node);

#endif
