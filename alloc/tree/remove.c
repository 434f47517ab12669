/* Removal. It allocates only to copy shared nodes, and does that before it changes anything. */
#include "../assertion.h"
#include "node.h"

/* Two neighbours merge only if that leaves room, or the next insertion would split them again. */
static size_t merge_most(const reslot_tree *tree, uint32_t level)
{
    const size_t most = node_most(tree, level);
    return most - 1 - most / 8;
}

/* The neighbour that a node turns to when it runs short. */
static size_t neighbour_of(size_t index) { return index > 0 ? index - 1 : 1; }

static bool own_neighbours(const reslot_tree *tree, const reslot_cursor *cursor)
{
    for (uint32_t level = 0;
         level < tree->height && cursor->path[level].node->count == node_least(tree, level);
         level++) {
        const struct reslot_step *above = &cursor->path[level + 1];
        reslot_node **link = &as_branch(above->node)->children[neighbour_of(above->index)];
        if (!reslot_node_own(tree, link, level)) {
            return false;
        }
    }
    return true;
}

static void take_out(const reslot_tree *tree, reslot_node *node, uint32_t level, size_t index)
{
    RESLOT_ASSERT(index < node->count);
    node->count--;
    reslot_node_move(tree, level, node, index, node, index + 1, node->count - index);
}

/* Moves items between two neighbours until the left one holds `wanted`. */
static void share(const reslot_tree *tree, uint32_t level, reslot_node *left, reslot_node *right,
                  size_t wanted)
{
    RESLOT_ASSERT(left->owners == 1 && right->owners == 1);
    RESLOT_ASSERT(wanted <= left->count + right->count);
    if (wanted > left->count) {
        const size_t moved = wanted - left->count;
        reslot_node_move(tree, level, left, left->count, right, 0, moved);
        right->count -= moved;
        reslot_node_move(tree, level, right, 0, right, moved, right->count);
    } else {
        const size_t moved = left->count - wanted;
        reslot_node_move(tree, level, right, moved, right, 0, right->count);
        reslot_node_move(tree, level, right, 0, left, wanted, moved);
        right->count += moved;
    }
    left->count = wanted;
}

/* Mends the child under `above`, which is one item short. `level` is the child's. */
static void refill(const reslot_tree *tree, struct reslot_step above, uint32_t level)
{
    RESLOT_ASSERT(above.node->count >= 2);
    RESLOT_ASSERT(as_branch(above.node)->children[above.index]->count + 1 ==
                  node_least(tree, level));
    const size_t first = above.index > 0 ? neighbour_of(above.index) : 0;
    reslot_node *left = as_branch(above.node)->children[first];
    reslot_node *right = as_branch(above.node)->children[first + 1];
    const size_t total = left->count + right->count;
    if (total <= merge_most(tree, level)) {
        share(tree, level, left, right, total);
        reslot_node_free(tree, right, level);
        take_out(tree, above.node, level + 1, first + 1);
    } else {
        share(tree, level, left, right, total / 2);
        RESLOT_ASSERT(left->count >= node_least(tree, level) && right->count >= left->count);
        reslot_node_record(tree, above.node, first + 1, level);
    }
    reslot_node_record(tree, above.node, first, level);
}

static void shrink_root(reslot_tree *tree)
{
    reslot_node *root = tree->root;
    if (tree->height == 0 && root->count == 0) {
        tree->root = NULL;
        reslot_node_free(tree, root, 0);
    } else if (tree->height > 0 && root->count == 1) {
        tree->root = as_branch(root)->children[0];
        reslot_node_free(tree, root, tree->height--);
    }
}

bool reslot_tree_remove(reslot_tree *tree, reslot_cursor *cursor)
{
    if (!reslot_node_own_path(tree, cursor) || !own_neighbours(tree, cursor)) {
        return false;
    }
    take_out(tree, cursor->path[0].node, 0, cursor->path[0].index);
    tree->count--;
    uint32_t level = 0;
    for (; level < tree->height && cursor->path[level].node->count < node_least(tree, level);
         level++) {
        refill(tree, cursor->path[level + 1], level);
    }
    reslot_node_record_path(cursor, level, -1);
    shrink_root(tree);
    RESLOT_ASSERT((tree->root == NULL) == (tree->count == 0));
    return true;
}

bool reslot_tree_drop(reslot_tree *tree, reslot_key key)
{
    reslot_cursor cursor;
    const void *entry = reslot_tree_find(tree, key, &cursor);
    RESLOT_ASSERT(entry != NULL);
    return reslot_tree_remove(tree, &cursor);
}
