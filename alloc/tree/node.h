/*
 * The tree's nodes, private to this folder. Level 0 holds the leaves.
 *
 * - A node other than the root holds from node_least to node_most items. A root that is a leaf
 *   holds at least one, and any other root at least two.
 * - A branch keeps, for each child, exactly the child's first key and the child's summary.
 * - `owners` counts the trees and branches that point to a node. A node may change only if it and
 *   all above it have one owner.
 */
#ifndef ALLOC_TREE_NODE_H
#define ALLOC_TREE_NODE_H

#include "tree.h"

#include <string.h>

enum { BRANCH_MOST = RESLOT_TREE_FANOUT };

_Static_assert(BRANCH_MOST >= 4, "a full node must split into two that are large enough");

struct reslot_node {
    size_t owners;
    size_t count;
};

typedef struct node_leaf {
    reslot_node node;
    int64_t entries[];
} node_leaf;

/* Columns, so that a search reads keys alone. */
typedef struct node_branch {
    reslot_node node;
    int64_t majors[BRANCH_MOST];
    reslot_node *children[BRANCH_MOST];
    int64_t minors[BRANCH_MOST];
    reslot_summary summaries[BRANCH_MOST];
} node_branch;

/* A leaf holds twice as many entries if they are bare keys. */
static inline size_t node_most(const reslot_tree *tree, uint32_t level)
{
    return level == 0 && tree->layout->entry_size <= sizeof(reslot_key) ? 2 * BRANCH_MOST
                                                                        : BRANCH_MOST;
}

static inline size_t node_least(const reslot_tree *tree, uint32_t level)
{
    const size_t share = node_most(tree, level) * 2 / 5;
    return share < 2 ? 2 : share;
}

static inline node_branch *as_branch(reslot_node *node) { return (node_branch *)node; }

static inline void *leaf_entry(const reslot_tree *tree, reslot_node *leaf, size_t index)
{
    return (char *)((node_leaf *)leaf)->entries + index * tree->layout->entry_size;
}

static inline reslot_key entry_key(const reslot_tree *tree, const void *entry)
{
    reslot_key key = {0, 0};
    memcpy(&key.major, entry, sizeof key.major);
    if (tree->layout->wide_keys) {
        memcpy(&key.minor, (const char *)entry + sizeof key.major, sizeof key.minor);
    }
    return key;
}

static inline reslot_key item_key(const reslot_tree *tree, reslot_node *node, uint32_t level,
                                  size_t index)
{
    if (level == 0) {
        return entry_key(tree, leaf_entry(tree, node, index));
    }
    const node_branch *branch = as_branch(node);
    return (reslot_key){branch->majors[index], tree->layout->wide_keys ? branch->minors[index] : 0};
}

static inline bool key_precedes(reslot_key one, reslot_key other)
{
    return one.major < other.major || (one.major == other.major && one.minor < other.minor);
}

static inline void count_visits(const reslot_tree *tree, uint32_t nodes)
{
    if (tree->visits) {
        *tree->visits += nodes;
    }
}

static inline bool start_at_root(const reslot_tree *tree, reslot_cursor *cursor)
{
    cursor->tree = tree;
    cursor->path[tree->height] = (struct reslot_step){tree->root, 0};
    count_visits(tree, tree->height + 1);
    return tree->root != NULL;
}

/* The child that holds `*rank`, or else the last. Makes the rank relative to that child. */
static inline size_t child_at(reslot_node *node, size_t *rank)
{
    const reslot_summary *summaries = as_branch(node)->summaries;
    size_t index = 0;
    while (index + 1 < node->count && *rank >= summaries[index].count) {
        *rank -= summaries[index++].count;
    }
    return index;
}

/* An empty node with one owner, or null. */
reslot_node *reslot_node_new(const reslot_tree *tree, uint32_t level);
/* Frees the node alone, whatever it holds. */
void reslot_node_free(const reslot_tree *tree, reslot_node *node, uint32_t level);

/* Makes `*link` the only owner of its node, by copying it if need be. False when memory ran out. */
bool reslot_node_own(const reslot_tree *tree, reslot_node **link, uint32_t level);
/* Does so for each node on the cursor's path. */
bool reslot_node_own_path(reslot_tree *tree, reslot_cursor *cursor);

/* Copies items as memmove would. Leaves the nodes' counts alone. */
void reslot_node_move(const reslot_tree *tree, uint32_t level, reslot_node *target,
                      size_t target_index, reslot_node *source, size_t source_index, size_t count);

/* Sums up one or more items. */
reslot_summary reslot_node_summary(const reslot_tree *tree, reslot_node *node, uint32_t level,
                                   size_t first, size_t count);

/* Brings a branch's record of one child up to date. `level` is the child's. */
void reslot_node_record(const reslot_tree *tree, reslot_node *parent, size_t index, uint32_t level);

/* Does so along the path, from the node at `level`, whose subtree gained `growth` entries. */
void reslot_node_record_path(const reslot_cursor *cursor, uint32_t level, int growth);

#endif
