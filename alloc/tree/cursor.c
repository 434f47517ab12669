/*
 * Moves a cursor: to a rank, to a neighbour, or to the nearest entry that passes a test. The end is
 * the place just after the last entry of the last leaf.
 */
#include "../assertion.h"
#include "node.h"

/* Added to an index. A step back from 0 wraps round, and so falls outside the node too. */
static const size_t FORWARD = 1;
static const size_t BACK = SIZE_MAX;

const void *reslot_cursor_entry(const reslot_cursor *cursor)
{
    const struct reslot_step *leaf = &cursor->path[0];
    const bool inside = leaf->node && leaf->index < leaf->node->count;
    return inside ? leaf_entry(cursor->tree, leaf->node, leaf->index) : NULL;
}

size_t reslot_cursor_rank(const reslot_cursor *cursor)
{
    size_t rank = cursor->path[0].index;
    for (uint32_t level = 1; level <= cursor->tree->height; level++) {
        const node_branch *branch = as_branch(cursor->path[level].node);
        for (size_t index = 0; index < cursor->path[level].index; index++) {
            rank += branch->summaries[index].count;
        }
    }
    return rank;
}

const void *reslot_tree_at(const reslot_tree *tree, size_t rank, reslot_cursor *cursor)
{
    RESLOT_ASSERT(rank <= tree->count);
    if (!start_at_root(tree, cursor)) {
        return NULL;
    }
    reslot_node *node = tree->root;
    for (uint32_t level = tree->height; level > 0; level--) {
        cursor->path[level] = (struct reslot_step){node, child_at(node, &rank)};
        node = as_branch(node)->children[cursor->path[level].index];
    }
    cursor->path[0] = (struct reslot_step){node, rank};
    return reslot_cursor_entry(cursor);
}

/* Enters the child under the path at `level`, from the side that `step` comes from. */
static void descend(reslot_cursor *cursor, uint32_t level, size_t step)
{
    const struct reslot_step *above = &cursor->path[level];
    RESLOT_ASSERT(level > 0 && above->index < above->node->count);
    reslot_node *child = as_branch(above->node)->children[above->index];
    cursor->path[level - 1] = (struct reslot_step){child, step == FORWARD ? 0 : child->count - 1};
    count_visits(cursor->tree, 1);
}

static const void *advance(reslot_cursor *cursor, size_t step)
{
    count_visits(cursor->tree, 1);
    for (uint32_t level = 0; cursor->path[0].node && level <= cursor->tree->height; level++) {
        struct reslot_step *here = &cursor->path[level];
        if (here->index + step < here->node->count) {
            here->index += step;
            for (; level > 0; level--) {
                descend(cursor, level, step);
            }
            return leaf_entry(cursor->tree, cursor->path[0].node, cursor->path[0].index);
        }
    }
    return NULL;
}

const void *reslot_cursor_next(reslot_cursor *cursor)
{
    const void *entry = advance(cursor, FORWARD);
    if (!entry && cursor->path[0].node) {
        cursor->path[0].index = cursor->path[0].node->count;
    }
    return entry;
}

const void *reslot_cursor_previous(reslot_cursor *cursor) { return advance(cursor, BACK); }

static bool passes(const reslot_cursor *cursor, uint32_t level, reslot_test *test, void *context)
{
    const struct reslot_step *here = &cursor->path[level];
    if (level > 0) {
        return test(&as_branch(here->node)->summaries[here->index], context);
    }
    const reslot_summary entry = reslot_node_summary(cursor->tree, here->node, 0, here->index, 1);
    return test(&entry, context);
}

/* Climbs past the runs that fail, then goes down into the first that passes. */
static const void *search(reslot_cursor *cursor, uint32_t level, size_t step, reslot_test *test,
                          void *context)
{
    const reslot_tree *tree = cursor->tree;
    for (;;) {
        struct reslot_step *here = &cursor->path[level];
        if (here->index >= here->node->count) {
            if (level == tree->height) {
                reslot_tree_at(tree, step == FORWARD ? tree->count : 0, cursor);
                return NULL;
            }
            count_visits(tree, 1);
            cursor->path[++level].index += step;
        } else if (!passes(cursor, level, test, context)) {
            here->index += step;
        } else if (level > 0) {
            descend(cursor, level--, step);
        } else {
            return leaf_entry(tree, here->node, here->index);
        }
    }
}

const void *reslot_cursor_search(reslot_cursor *cursor, reslot_test *test, void *context)
{
    return reslot_cursor_entry(cursor) ? search(cursor, 0, FORWARD, test, context) : NULL;
}

const void *reslot_cursor_search_back(reslot_cursor *cursor, reslot_test *test, void *context)
{
    return reslot_cursor_previous(cursor) ? search(cursor, 0, BACK, test, context) : NULL;
}

const void *reslot_tree_search(const reslot_tree *tree, reslot_test *test, void *context,
                               reslot_cursor *cursor)
{
    return start_at_root(tree, cursor) ? search(cursor, tree->height, FORWARD, test, context)
                                       : NULL;
}
