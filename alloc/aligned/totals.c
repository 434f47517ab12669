/* Computes the totals of a grid node from its cells or halves, and checks those of a whole grid. */
#include "grid.h"

static void sum_leaf(const reslot_grid_leaf *leaf, reslot_grid_node *totals)
{
    /* The natives of each block in the leaf, numbered as in a heap. Block 0 takes the visitors. */
    uint8_t natives[2 * RESLOT_LEAF_CELLS] = {0};
    for (size_t offset = 0; offset < RESLOT_LEAF_CELLS; offset++) {
        const reslot_height height = leaf->heights[offset];
        const bool is_native = height > 0 && height <= RESLOT_LEAF_LEVEL + 1;
        natives[is_native ? (RESLOT_LEAF_CELLS + offset) >> (height - 1) : 0]++;
        totals->count += height > 0;
        totals->high = height > totals->high ? height : totals->high;
    }
    for (uint32_t level = 0; level < RESLOT_LEAF_LEVEL; level++) {
        const size_t first = (size_t)RESLOT_LEAF_CELLS >> level;
        for (size_t block = first; block < 2 * first; block++) {
            totals->crowded |= natives[block] > reslot_span(level) / 2;
            natives[block / 2] = (uint8_t)(natives[block / 2] + natives[block]);
        }
    }
    totals->natives = natives[1];
}

static void sum_branch(const reslot_grid_branch *branch, reslot_grid_node *totals)
{
    totals->natives = branch->windows;
    for (size_t side = 0; side < 2; side++) {
        const reslot_grid_node *half = branch->halves[side];
        if (half) {
            totals->count += half->count;
            totals->natives += half->natives;
            totals->high = half->high > totals->high ? half->high : totals->high;
            totals->crowded |= half->crowded;
        }
    }
}

reslot_grid_node reslot_grid_totals(const reslot_grid_node *node)
{
    reslot_grid_node totals = {
        .first = node->first, .level = node->level, .references = node->references};
    if (reslot_is_leaf(node)) {
        sum_leaf(reslot_as_leaf(node), &totals);
    } else {
        sum_branch(reslot_as_branch(node), &totals);
    }
    totals.crowded |= totals.natives > reslot_span(node->level) / 2;
    return totals;
}

/*
 * Checks a subtree that must lie in `room`. `unmet[level]` counts the windows of that level, above
 * this node, whose tasks have not been met yet.
 */
static bool check_node(const reslot_grid_node *node, reslot_block room, size_t *unmet)
{
    const reslot_grid_node totals = reslot_grid_totals(node);
    if (node->references == 0 || node->count == 0 || node->level > room.level ||
        !reslot_block_holds(room, node->first) ||
        reslot_block_around(node->first, node->level).first != node->first ||
        totals.count != node->count || totals.natives != node->natives ||
        totals.high != node->high || totals.crowded != node->crowded) {
        return false;
    }
    if (reslot_is_leaf(node)) {
        for (size_t offset = 0; offset < RESLOT_LEAF_CELLS; offset++) {
            const reslot_height height = reslot_as_leaf(node)->heights[offset];
            if (height > RESLOT_LEAF_LEVEL + 1 && unmet[height - 1]-- == 0) {
                return false;
            }
        }
        return true;
    }
    const reslot_grid_branch *branch = reslot_as_branch(node);
    const uint32_t level = node->level - 1U;
    unmet[node->level] = branch->windows;
    for (size_t side = 0; side < 2; side++) {
        const reslot_block half = {node->first + side * reslot_span(level), level};
        if (branch->halves[side] ? !check_node(branch->halves[side], half, unmet)
                                 : branch->windows == 0) {
            return false;
        }
    }
    return unmet[node->level] == 0;
}

bool reslot_grid_check(const reslot_grid *grid)
{
    size_t unmet[UINT8_MAX] = {0};
    for (uint64_t sign = 0; sign < 2; sign++) {
        const reslot_block room = {sign << RESLOT_TOP_LEVEL, RESLOT_TOP_LEVEL};
        if (grid->roots[sign] && !check_node(grid->roots[sign], room, unmet)) {
            return false;
        }
    }
    return true;
}
