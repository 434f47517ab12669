#include "view.h"

static const reslot_height *heights_of(const reslot_grid_node *leaf, reslot_block block)
{
    return &reslot_as_leaf(leaf)->heights[block.first - leaf->first];
}

/* `node` is null, lies in the block, or is the leaf round it. */
static reslot_view view_through(const reslot_grid_node *node, reslot_block block)
{
    reslot_view view = {.block = block, .node = node};
    if (node && node->level <= block.level) {
        view.count = node->count;
        view.high = node->high;
    } else if (node) {
        const reslot_height *heights = heights_of(node, block);
        for (size_t offset = 0; offset < reslot_span(block.level); offset++) {
            view.count += heights[offset] > 0;
            view.high = heights[offset] > view.high ? heights[offset] : view.high;
        }
    }
    return view;
}

static bool is_branch_above(const reslot_grid_node *node, reslot_block block)
{
    return node && !reslot_is_leaf(node) && node->level > block.level &&
           reslot_block_holds(reslot_node_block(node), block.first);
}

static const reslot_grid_node *toward(const reslot_grid_node *branch, reslot_cell cell)
{
    return reslot_as_branch(branch)->halves[reslot_side(cell, branch->level)];
}

static bool overlaps(const reslot_grid_node *node, reslot_block block)
{
    return node && (reslot_block_holds(block, node->first) ||
                    reslot_block_holds(reslot_node_block(node), block.first));
}

reslot_view reslot_view_of(const reslot_grid *grid, reslot_block block)
{
    const reslot_grid_node *node = grid->roots[block.first >> RESLOT_TOP_LEVEL];
    while (is_branch_above(node, block)) {
        node = toward(node, block.first);
    }
    return view_through(overlaps(node, block) ? node : NULL, block);
}

reslot_view reslot_view_half(const reslot_view *view, size_t side)
{
    const uint32_t level = view->block.level - 1;
    const reslot_block half = {view->block.first + side * reslot_span(level), level};
    const reslot_grid_node *node = view->node;
    if (is_branch_above(node, half)) {
        return view_through(toward(node, half.first), half);
    }
    return view_through(overlaps(node, half) ? node : NULL, half);
}

void reslot_view_tighten(reslot_view *view, uint32_t least_level)
{
    if (!view->node) {
        return;
    }
    const uint32_t level = view->node->level > least_level ? view->node->level : least_level;
    if (level < view->block.level) {
        view->block = reslot_block_around(view->node->first, level);
    }
}

static size_t count_with(const reslot_view *view, const reslot_cell *shared)
{
    return view->count + (shared && reslot_block_holds(view->block, *shared));
}

reslot_view reslot_best(reslot_view view, const reslot_cell *shared)
{
    while (view.block.level > 0 && view.count > 0) {
        const reslot_view left = reslot_view_half(&view, 0), right = reslot_view_half(&view, 1);
        const size_t left_count = count_with(&left, shared);
        const size_t right_count = count_with(&right, shared);
        if (left_count != right_count) {
            view = left_count < right_count ? left : right;
        } else {
            view = left.high >= right.high ? left : right;
        }
    }
    /* Every tie in an empty block goes to the left. */
    view.block.level = 0;
    return view;
}

reslot_view reslot_bad(reslot_view view)
{
    while (view.block.level > 0) {
        reslot_view_tighten(&view, RESLOT_LEAF_LEVEL);
        const reslot_view left = reslot_view_half(&view, 0), right = reslot_view_half(&view, 1);
        if (left.high != right.high) {
            view = left.high > right.high ? left : right;
        } else {
            view = left.count >= right.count ? left : right;
        }
    }
    return view;
}

static bool has_room(size_t natives, uint32_t level) { return natives < reslot_span(level) / 2; }

static bool leaf_admits(const reslot_grid_node *leaf, reslot_block window)
{
    for (uint32_t level = window.level; level <= RESLOT_LEAF_LEVEL; level++) {
        const reslot_height *heights = heights_of(leaf, reslot_block_around(window.first, level));
        size_t natives = 0;
        for (size_t offset = 0; offset < reslot_span(level); offset++) {
            natives += heights[offset] > 0 && heights[offset] <= level + 1;
        }
        if (!has_room(natives, level)) {
            return false;
        }
    }
    return true;
}

/*
 * Aligned tasks are 2-underallocated exactly when no block has more natives than half its cells.
 * Above the window, a block with no node has the natives of one half, and twice that half's room.
 */
bool reslot_grid_admits(const reslot_grid *grid, reslot_block window)
{
    for (size_t sign = 0; sign < 2; sign++) {
        if (grid->roots[sign] && grid->roots[sign]->crowded) {
            return false;
        }
    }
    const reslot_grid_node *node = grid->roots[window.first >> RESLOT_TOP_LEVEL];
    for (; is_branch_above(node, window); node = toward(node, window.first)) {
        if (!has_room(node->natives, node->level)) {
            return false;
        }
    }
    if (!overlaps(node, window)) {
        return has_room(0, window.level);
    }
    return node->level > window.level ? leaf_admits(node, window)
                                      : has_room(node->natives, window.level);
}
