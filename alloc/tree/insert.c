/* Insertion and replacement. Insertion gets all its memory before it changes anything. */
#include "../assertion.h"
#include "node.h"

/* Makes a new node for each level below `levels`, or none at all. */
static bool make_spares(const reslot_tree *tree, reslot_node **spares, uint32_t levels)
{
    for (uint32_t level = 0; level < levels; level++) {
        spares[level] = reslot_node_new(tree, level);
        if (!spares[level]) {
            while (level-- > 0) {
                reslot_node_free(tree, spares[level], level);
            }
            return false;
        }
    }
    return true;
}

/* Puts an entry into a leaf, or a child into a branch. The node has room. */
static void put(const reslot_tree *tree, struct reslot_step place, uint32_t level,
                const void *entry, reslot_node *child)
{
    RESLOT_ASSERT(place.node->count < node_most(tree, level));
    RESLOT_ASSERT(place.index <= place.node->count);
    reslot_node_move(tree, level, place.node, place.index + 1, place.node, place.index,
                     place.node->count - place.index);
    place.node->count++;
    if (level == 0) {
        memcpy(leaf_entry(tree, place.node, place.index), entry, tree->layout->entry_size);
    } else {
        as_branch(place.node)->children[place.index] = child;
        reslot_node_record(tree, place.node, place.index, level - 1);
    }
}

/*
 * Moves the upper part of a full node into `spare`, and returns what has become of `place`. Keys
 * that arrive in order leave nodes as full as the rules allow, and not half empty.
 */
static struct reslot_step split(const reslot_tree *tree, struct reslot_step place, uint32_t level,
                                reslot_node *spare)
{
    RESLOT_ASSERT(place.node->count == node_most(tree, level) && spare->count == 0);
    const size_t most = place.node->count;
    const size_t kept = place.index == most ? most + 1 - node_least(tree, level) : most / 2;
    spare->count = most - kept;
    reslot_node_move(tree, level, spare, 0, place.node, kept, spare->count);
    place.node->count = kept;
    return place.index <= kept ? place : (struct reslot_step){spare, place.index - kept};
}

static bool insert_first(reslot_tree *tree, const void *entry)
{
    tree->root = reslot_node_new(tree, 0);
    if (!tree->root) {
        return false;
    }
    put(tree, (struct reslot_step){tree->root, 0}, 0, entry, NULL);
    tree->count = 1;
    return true;
}

bool reslot_tree_insert(reslot_tree *tree, reslot_cursor *before, const void *entry)
{
    RESLOT_ASSERT((tree->root == NULL) == (tree->count == 0));
    RESLOT_ASSERT(tree->height + 1 < RESLOT_TREE_LEVELS);
    if (!tree->root) {
        return insert_first(tree, entry);
    }
    uint32_t splits = 0;
    while (splits <= tree->height && before->path[splits].node->count == node_most(tree, splits)) {
        splits++;
    }
    const bool grows = splits > tree->height;
    reslot_node *spares[RESLOT_TREE_LEVELS];
    if (!reslot_node_own_path(tree, before) || !make_spares(tree, spares, splits + grows)) {
        return false;
    }
    if (grows) {
        reslot_node *root = spares[splits];
        root->count = 1;
        as_branch(root)->children[0] = tree->root;
        before->path[splits] = (struct reslot_step){root, 0};
        tree->root = root;
        tree->height++;
    }

    struct reslot_step place = before->path[0];
    reslot_node *child = NULL;
    for (uint32_t level = 0; level < splits; level++) {
        put(tree, split(tree, place, level, spares[level]), level, entry, child);
        place = before->path[level + 1];
        reslot_node_record(tree, place.node, place.index++, level);
        child = spares[level];
    }
    put(tree, place, splits, entry, child);
    tree->count++;
    reslot_node_record_path(before, splits, 1);
    return true;
}

bool reslot_tree_overwrite(reslot_tree *tree, reslot_cursor *cursor, const void *entries,
                           size_t count)
{
    const size_t entry_size = tree->layout->entry_size;
    struct reslot_step *leaf = &cursor->path[0];
    for (size_t done = 0; done < count;) {
        if (done > 0) {
            reslot_cursor_next(cursor);
        }
        if (!reslot_node_own_path(tree, cursor)) {
            return false;
        }
        RESLOT_ASSERT(leaf->index < leaf->node->count);
        const size_t room = leaf->node->count - leaf->index;
        const size_t batch = room < count - done ? room : count - done;
        memcpy(leaf_entry(tree, leaf->node, leaf->index), (const char *)entries + done * entry_size,
               batch * entry_size);
        reslot_node_record_path(cursor, 0, 0);
        leaf->index += batch - 1;
        done += batch;
    }
    return true;
}

bool reslot_tree_replace(reslot_tree *tree, reslot_cursor *cursor, const void *entry)
{
    return reslot_tree_overwrite(tree, cursor, entry, 1);
}

bool reslot_tree_add(reslot_tree *tree, reslot_key key, const void *entry)
{
    reslot_cursor cursor;
    reslot_tree_seek(tree, key, &cursor);
    return reslot_tree_insert(tree, &cursor, entry);
}
