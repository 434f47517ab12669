/* Changing the grid. Recursion goes no deeper than there are levels. */
#include "grid.h"

#include "../assertion.h"

static size_t node_size(uint32_t level)
{
    return level == RESLOT_LEAF_LEVEL ? sizeof(reslot_grid_leaf) : sizeof(reslot_grid_branch);
}

static reslot_grid_node **halves_of(reslot_grid_node *node)
{
    return ((reslot_grid_branch *)node)->halves;
}

static void retain_both(reslot_grid_node *const nodes[2])
{
    for (size_t side = 0; side < 2; side++) {
        if (nodes[side]) {
            nodes[side]->references++;
        }
    }
}

static void drop(const reslot_heap *heap, reslot_grid_node *node)
{
    RESLOT_ASSERT(!node || node->references > 0);
    if (!node || --node->references > 0) {
        return;
    }
    if (!reslot_is_leaf(node)) {
        drop(heap, halves_of(node)[0]);
        drop(heap, halves_of(node)[1]);
    }
    reslot_release(heap, node, node_size(node->level));
}

reslot_grid reslot_grid_copy(const reslot_grid *grid)
{
    retain_both(grid->roots);
    return *grid;
}

void reslot_grid_clear(reslot_grid *grid)
{
    RESLOT_ASSERT(!grid->overlay); /* an overlay owns none of its nodes */
    for (size_t sign = 0; sign < 2; sign++) {
        drop(grid->heap, grid->roots[sign]);
        grid->roots[sign] = NULL;
    }
}

/* How many references a node has when this grid alone can reach it. */
static size_t sole_owner(const reslot_grid *grid) { return grid->overlay ? 0 : 1; }

static reslot_grid_node *new_node(reslot_grid *grid, reslot_block block)
{
    RESLOT_ASSERT(block.level >= RESLOT_LEAF_LEVEL && block.level <= RESLOT_TOP_LEVEL);
    const reslot_grid_node node = {
        .first = block.first, .level = (uint8_t)block.level, .references = sole_owner(grid)};
    reslot_overlay *overlay = grid->overlay;
    void *memory = !overlay                ? reslot_allocate(grid->heap, node_size(block.level))
                   : reslot_is_leaf(&node) ? (void *)&overlay->leaves[overlay->leaf_count++]
                                           : (void *)&overlay->branches[overlay->branch_count++];
    if (memory && reslot_is_leaf(&node)) {
        *(reslot_grid_leaf *)memory = (reslot_grid_leaf){.node = node};
    } else if (memory) {
        *(reslot_grid_branch *)memory = (reslot_grid_branch){.node = node};
    }
    return memory;
}

static reslot_grid_node *unshare(reslot_grid *grid, reslot_grid_node *shared)
{
    reslot_grid_node *copy = new_node(grid, reslot_node_block(shared));
    if (!copy) {
        return NULL;
    }
    if (reslot_is_leaf(shared)) {
        *(reslot_grid_leaf *)copy = *reslot_as_leaf(shared);
    } else {
        *(reslot_grid_branch *)copy = *reslot_as_branch(shared);
    }
    copy->references = sole_owner(grid);
    if (!grid->overlay) {
        shared->references--;
        if (!reslot_is_leaf(copy)) {
            retain_both(halves_of(copy));
        }
    }
    return copy;
}

/* The node to stand where `node` does, on the way to the block of `level` round `cell`. */
static reslot_grid_node *next_node(reslot_grid *grid, reslot_grid_node *node, reslot_cell cell,
                                   uint32_t level)
{
    if (node && !reslot_block_holds(reslot_node_block(node), cell)) {
        const uint32_t fork = reslot_highest_bit(node->first ^ cell) + 1;
        level = fork > level ? fork : level;
    } else if (node && node->level >= level) {
        return node->references == sole_owner(grid) ? node : unshare(grid, node);
    }
    reslot_grid_node *above = new_node(grid, reslot_block_around(cell, level));
    if (above && node) {
        halves_of(above)[reslot_side(node->first, level)] = node;
    }
    return above;
}

bool reslot_grid_open(reslot_grid *grid, reslot_cell cell, uint32_t window_level,
                      reslot_opening *opening)
{
    reslot_grid_node **link = &grid->roots[cell >> RESLOT_TOP_LEVEL];
    uint32_t level = window_level > RESLOT_LEAF_LEVEL ? window_level : RESLOT_LEAF_LEVEL;
    opening->windows = NULL;
    for (;;) {
        reslot_grid_node *node = next_node(grid, *link, cell, level);
        if (!node) {
            return false;
        }
        *link = node;
        RESLOT_ASSERT(node->references == sole_owner(grid));
        RESLOT_ASSERT(reslot_block_holds(reslot_node_block(node), cell));
        if (reslot_is_leaf(node)) {
            opening->height = &((reslot_grid_leaf *)node)->heights[cell - node->first];
            return true;
        }
        if (node->level == level) {
            opening->windows = &((reslot_grid_branch *)node)->windows;
            level = RESLOT_LEAF_LEVEL;
        }
        link = &halves_of(node)[reslot_side(cell, node->level)];
    }
}

/* Brings the totals up to date on the way to `cell`, and returns what should stand for `node`. */
static reslot_grid_node *settle(reslot_grid *grid, reslot_grid_node *node, reslot_cell cell)
{
    if (!node || node->references != sole_owner(grid) ||
        !reslot_block_holds(reslot_node_block(node), cell)) {
        return node;
    }
    reslot_grid_node *heir = NULL;
    bool needed = false;
    if (reslot_is_leaf(node)) {
        *node = reslot_grid_totals(node);
        needed = node->count > 0;
    } else {
        reslot_grid_node **halves = halves_of(node);
        const size_t side = reslot_side(cell, node->level);
        halves[side] = settle(grid, halves[side], cell);
        *node = reslot_grid_totals(node);
        needed = (halves[0] && halves[1]) || reslot_as_branch(node)->windows > 0;
        heir = halves[0] ? halves[0] : halves[1];
    }
    if (needed || grid->overlay) {
        return node;
    }
    reslot_release(grid->heap, node, node_size(node->level));
    return heir;
}

void reslot_grid_settle(reslot_grid *grid, reslot_cell cell)
{
    reslot_grid_node **root = &grid->roots[cell >> RESLOT_TOP_LEVEL];
    *root = settle(grid, *root, cell);
}

void reslot_overlay_begin(reslot_overlay *overlay, const reslot_grid *grid)
{
    overlay->grid = *grid;
    overlay->grid.overlay = overlay;
    overlay->leaf_count = overlay->branch_count = 0;
}

void reslot_overlay_set(reslot_overlay *overlay, reslot_cell cell, reslot_height height)
{
    reslot_opening opening;
    if (reslot_grid_open(&overlay->grid, cell, 0, &opening)) {
        *opening.height = height;
    }
    reslot_grid_settle(&overlay->grid, cell);
}
