/* Searches the tree by key, and sums up a range of ranks. */
#include "../assertion.h"
#include "node.h"

enum { CACHE_LINE = 64, COLD_LEVELS = 2 };

/*
 * Asks for a node's lines all at once, where a binary search would wait for each in turn. A macro,
 * since gcc drops calls to a function that does nothing but prefetch.
 */
#if defined(__GNUC__)
#define PREFETCH(start, size)                                                                      \
    for (size_t offset = 0; offset < (size); offset += CACHE_LINE) {                               \
        __builtin_prefetch((const char *)(start) + offset);                                        \
    }
#else
#define PREFETCH(start, size) (void)(start);
#endif

/* How many of `count` ascending keys, `stride` bytes apart, are less than `major`? */
static size_t count_majors_below(const void *keys, size_t stride, size_t count, int64_t major)
{
    RESLOT_ASSERT(count > 0);
    size_t below = 0;
    int64_t probe;
    while (count > 1) {
        const size_t half = count / 2;
        memcpy(&probe, (const char *)keys + (below + half - 1) * stride, sizeof probe);
        below += half & -(size_t)(probe < major); /* no branch to mispredict */
        count -= half;
    }
    memcpy(&probe, (const char *)keys + below * stride, sizeof probe);
    return below + (probe < major);
}

static inline size_t count_items_below(const reslot_tree *tree, reslot_node *node, uint32_t level,
                                       reslot_key key)
{
    if (!tree->layout->wide_keys) {
        return level ? count_majors_below(as_branch(node)->majors, sizeof(int64_t), node->count,
                                          key.major)
                     : count_majors_below(leaf_entry(tree, node, 0), tree->layout->entry_size,
                                          node->count, key.major);
    }
    size_t below = 0;
    for (size_t limit = node->count; below < limit;) {
        const size_t middle = (below + limit) / 2;
        if (key_precedes(item_key(tree, node, level, middle), key)) {
            below = middle + 1;
        } else {
            limit = middle;
        }
    }
    return below;
}

/*
 * Picks the child of the branch on the path at `level`. Near the leaves, where nodes are too many
 * to stay in the cache, it asks memory for the child and for the records that a change would need.
 */
static inline void step_down(reslot_cursor *cursor, uint32_t level, reslot_key key)
{
    const reslot_tree *tree = cursor->tree;
    struct reslot_step *here = &cursor->path[level];
    const node_branch *branch = as_branch(here->node);
    const size_t below = count_items_below(tree, here->node, level, key);
    here->index = below - (below > 0);
    reslot_node *child = branch->children[here->index];
    cursor->path[level - 1].node = child;
    if (level > COLD_LEVELS) {
        return;
    }
    const size_t leaf_size = node_most(tree, 0) * tree->layout->entry_size;
    PREFETCH(child, level == 1 ? leaf_size : offsetof(node_branch, minors))
    if (tree->layout->counts_matter) {
        PREFETCH(branch->summaries, here->node->count * sizeof(reslot_summary))
    } else {
        PREFETCH(&branch->summaries[here->index], CACHE_LINE + 1)
    }
}

static const void *step_into_leaf(reslot_cursor *cursor, reslot_key key)
{
    struct reslot_step *leaf = &cursor->path[0];
    if (!leaf->node) {
        return NULL;
    }
    leaf->index = count_items_below(cursor->tree, leaf->node, 0, key);
    if (leaf->index < leaf->node->count) {
        return leaf_entry(cursor->tree, leaf->node, leaf->index);
    }
    leaf->index--;
    return reslot_cursor_next(cursor);
}

const void *reslot_tree_seek(const reslot_tree *tree, reslot_key key, reslot_cursor *cursor)
{
    start_at_root(tree, cursor);
    for (uint32_t level = tree->height; level > 0; level--) {
        step_down(cursor, level, key);
    }
    return step_into_leaf(cursor, key);
}

void reslot_tree_seek_together(size_t count, const reslot_tree *const *trees,
                               const reslot_key *keys, reslot_cursor *cursors)
{
    uint32_t height = 0;
    for (size_t index = 0; index < count; index++) {
        start_at_root(trees[index], &cursors[index]);
        height = trees[index]->height > height ? trees[index]->height : height;
    }
    for (uint32_t level = height; level > 0; level--) {
        for (size_t index = 0; index < count; index++) {
            if (level <= trees[index]->height) {
                step_down(&cursors[index], level, keys[index]);
            }
        }
    }
    for (size_t index = 0; index < count; index++) {
        step_into_leaf(&cursors[index], keys[index]);
    }
}

const void *reslot_tree_find(const reslot_tree *tree, reslot_key key, reslot_cursor *cursor)
{
    const void *entry = reslot_tree_seek(tree, key, cursor);
    if (!entry) {
        return NULL;
    }
    const reslot_key found = entry_key(tree, entry);
    const bool same =
        found.major == key.major && (!tree->layout->wide_keys || found.minor == key.minor);
    return same ? entry : NULL;
}

size_t reslot_tree_rank(const reslot_tree *tree, reslot_key key)
{
    reslot_cursor cursor;
    reslot_tree_seek(tree, key, &cursor);
    return reslot_cursor_rank(&cursor);
}

/* Sums up the ranks from `first` to `last`. Recurses as deep as the tree is high. */
static reslot_summary query(const reslot_tree *tree, reslot_node *node, uint32_t level,
                            size_t first, size_t last)
{
    count_visits(tree, 1);
    if (level == 0) {
        return reslot_node_summary(tree, node, 0, first, last - first + 1);
    }
    const node_branch *branch = as_branch(node);
    const size_t left = child_at(node, &first);
    const size_t right = child_at(node, &last);
    if (left == right) {
        return query(tree, branch->children[left], level - 1, first, last);
    }
    const bool cuts_left = first > 0;
    const bool cuts_right = last + 1 < branch->summaries[right].count;
    const size_t whole = right + 1 - left - cuts_left - cuts_right;
    reslot_summary parts[3];
    size_t count = 0;
    if (cuts_left) {
        parts[count++] = query(tree, branch->children[left], level - 1, first,
                               branch->summaries[left].count - 1);
    }
    if (whole > 0) {
        parts[count++] = reslot_node_summary(tree, node, level, left + cuts_left, whole);
    }
    if (cuts_right) {
        parts[count++] = query(tree, branch->children[right], level - 1, 0, last);
    }
    return tree->layout->join(parts, count, tree->length);
}

reslot_summary reslot_tree_query(const reslot_tree *tree, size_t first, size_t limit)
{
    if (first >= limit || !tree->layout->join) {
        return (reslot_summary){.count = first < limit ? limit - first : 0};
    }
    RESLOT_ASSERT(limit <= tree->count);
    return query(tree, tree->root, tree->height, first, limit - 1);
}
