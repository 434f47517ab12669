/* The life of nodes: making, sharing and freeing them, and keeping branches' records true. */
#include "node.h"

#include "../assertion.h"

static size_t node_size(const reslot_tree *tree, uint32_t level)
{
    return level ? sizeof(node_branch)
                 : sizeof(node_leaf) + node_most(tree, 0) * tree->layout->entry_size;
}

reslot_node *reslot_node_new(const reslot_tree *tree, uint32_t level)
{
    reslot_node *node = reslot_allocate(tree->heap, node_size(tree, level));
    if (node) {
        *node = (reslot_node){.owners = 1, .count = 0};
    }
    return node;
}

void reslot_node_free(const reslot_tree *tree, reslot_node *node, uint32_t level)
{
    reslot_release(tree->heap, node, node_size(tree, level));
}

/* Recurses as deep as the tree is high. */
static void disown(const reslot_tree *tree, reslot_node *node, uint32_t level)
{
    RESLOT_ASSERT(node->owners > 0);
    if (--node->owners > 0) {
        return;
    }
    count_visits(tree, 1);
    for (size_t index = 0; level > 0 && index < node->count; index++) {
        disown(tree, as_branch(node)->children[index], level - 1);
    }
    reslot_node_free(tree, node, level);
}

reslot_tree reslot_tree_of(const reslot_layout *layout, const reslot_heap *heap, reslot_time length)
{
    RESLOT_ASSERT(layout->entry_size % sizeof(int64_t) == 0);
    RESLOT_ASSERT(!layout->summarize == !layout->join);
    return (reslot_tree){.layout = layout, .heap = heap, .length = length};
}

reslot_tree reslot_tree_copy(const reslot_tree *tree)
{
    if (tree->root) {
        tree->root->owners++;
    }
    return *tree;
}

void reslot_tree_clear(reslot_tree *tree)
{
    if (tree->root) {
        disown(tree, tree->root, tree->height);
    }
    tree->root = NULL;
    tree->count = 0;
    tree->height = 0;
}

bool reslot_node_own(const reslot_tree *tree, reslot_node **link, uint32_t level)
{
    reslot_node *shared = *link;
    RESLOT_ASSERT(shared->owners > 0);
    if (shared->owners == 1) {
        return true;
    }
    reslot_node *copy = reslot_node_new(tree, level);
    if (!copy) {
        return false;
    }
    count_visits(tree, 1);
    reslot_node_move(tree, level, copy, 0, shared, 0, shared->count);
    copy->count = shared->count;
    for (size_t index = 0; level > 0 && index < copy->count; index++) {
        as_branch(copy)->children[index]->owners++;
    }
    shared->owners--;
    *link = copy;
    return true;
}

bool reslot_node_own_path(reslot_tree *tree, reslot_cursor *cursor)
{
    RESLOT_ASSERT(cursor->tree == tree);
    reslot_node **link = &tree->root;
    for (uint32_t level = tree->height;; level--) {
        RESLOT_ASSERT(cursor->path[level].node == *link); /* no change has spoiled the cursor */
        if (!reslot_node_own(tree, link, level)) {
            return false;
        }
        cursor->path[level].node = *link;
        if (level == 0) {
            return true;
        }
        RESLOT_ASSERT(cursor->path[level].index < (*link)->count);
        link = &as_branch(*link)->children[cursor->path[level].index];
    }
}

void reslot_node_move(const reslot_tree *tree, uint32_t level, reslot_node *target,
                      size_t target_index, reslot_node *source, size_t source_index, size_t count)
{
    RESLOT_ASSERT(target->owners == 1); /* no copy of the tree sees the change */
    RESLOT_ASSERT(target_index + count <= node_most(tree, level));
    RESLOT_ASSERT(source_index + count <= node_most(tree, level));
    if (level == 0) {
        memmove(leaf_entry(tree, target, target_index), leaf_entry(tree, source, source_index),
                count * tree->layout->entry_size);
        return;
    }
    node_branch *into = as_branch(target);
    const node_branch *from = as_branch(source);
    memmove(into->majors + target_index, from->majors + source_index, count * sizeof(int64_t));
    memmove(into->children + target_index, from->children + source_index,
            count * sizeof(reslot_node *));
    memmove(into->summaries + target_index, from->summaries + source_index,
            count * sizeof(reslot_summary));
    if (tree->layout->wide_keys) {
        memmove(into->minors + target_index, from->minors + source_index, count * sizeof(int64_t));
    }
}

reslot_summary reslot_node_summary(const reslot_tree *tree, reslot_node *node, uint32_t level,
                                   size_t first, size_t count)
{
    RESLOT_ASSERT(count > 0 && first + count <= node->count);
    const reslot_layout *layout = tree->layout;
    if (level == 0) {
        return layout->summarize
                   ? layout->summarize(leaf_entry(tree, node, first), count, tree->length)
                   : (reslot_summary){.count = count};
    }
    const reslot_summary *parts = as_branch(node)->summaries + first;
    if (layout->join) {
        return layout->join(parts, count, tree->length);
    }
    reslot_summary total = {0};
    for (size_t index = 0; index < count; index++) {
        total.count += parts[index].count;
    }
    return total;
}

static void record_key(const reslot_tree *tree, node_branch *parent, size_t index, uint32_t level)
{
    const reslot_key key = item_key(tree, parent->children[index], level, 0);
    parent->majors[index] = key.major;
    if (tree->layout->wide_keys) {
        parent->minors[index] = key.minor;
    }
}

void reslot_node_record(const reslot_tree *tree, reslot_node *parent, size_t index, uint32_t level)
{
    RESLOT_ASSERT(parent->owners == 1 && index < parent->count);
    node_branch *branch = as_branch(parent);
    reslot_node *child = branch->children[index];
    record_key(tree, branch, index, level);
    branch->summaries[index] = reslot_node_summary(tree, child, level, 0, child->count);
}

/* Records the child under `above`. Can that have changed the values of the branch's own summary? */
static bool record_and_compare(const reslot_tree *tree, struct reslot_step above, uint32_t level)
{
    reslot_summary *record = &as_branch(above.node)->summaries[above.index];
    const reslot_summary old = *record;
    reslot_node_record(tree, above.node, above.index, level);
    return tree->layout->counts_matter ||
           memcmp(old.values, record->values, sizeof old.values) != 0;
}

void reslot_node_record_path(const reslot_cursor *cursor, uint32_t level, int growth)
{
    const reslot_tree *tree = cursor->tree;
    count_visits(tree, tree->height + 1);
    bool values_changed = tree->layout->join != NULL;
    for (; level < tree->height; level++) {
        const struct reslot_step above = cursor->path[level + 1];
        if (values_changed) {
            values_changed = record_and_compare(tree, above, level);
        } else {
            record_key(tree, as_branch(above.node), above.index, level);
            as_branch(above.node)->summaries[above.index].count += (size_t)growth;
        }
    }
}
