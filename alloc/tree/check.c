/* Checks the rules that node.h states. */
#include "node.h"

static bool record_is_true(const reslot_tree *tree, reslot_node *parent, uint32_t level,
                           size_t index)
{
    reslot_node *child = as_branch(parent)->children[index];
    const reslot_key recorded_key = item_key(tree, parent, level, index);
    const reslot_key key = item_key(tree, child, level - 1, 0);
    const reslot_summary *recorded = &as_branch(parent)->summaries[index];
    const reslot_summary summary = reslot_node_summary(tree, child, level - 1, 0, child->count);
    return recorded_key.major == key.major && recorded_key.minor == key.minor &&
           recorded->count == summary.count &&
           memcmp(recorded->values, summary.values, sizeof summary.values) == 0;
}

/* `last` is the key of the last entry seen. Recurses as deep as the tree is high. */
static bool node_is_sound(const reslot_tree *tree, reslot_node *node, uint32_t level,
                          reslot_key *last)
{
    const size_t least_in_root = level > 0 ? 2 : 1;
    const size_t least = level == tree->height ? least_in_root : node_least(tree, level);
    if (node->owners == 0 || node->count < least || node->count > node_most(tree, level)) {
        return false;
    }
    for (size_t index = 0; index < node->count; index++) {
        const reslot_key key = item_key(tree, node, level, index);
        if (key_precedes(key, *last)) {
            return false;
        }
        *last = key;
        if (level > 0 && !(node_is_sound(tree, as_branch(node)->children[index], level - 1, last) &&
                           record_is_true(tree, node, level, index))) {
            return false;
        }
    }
    return true;
}

bool reslot_tree_check(const reslot_tree *tree)
{
    if (!tree->root) {
        return tree->count == 0 && tree->height == 0;
    }
    reslot_key last = {INT64_MIN, INT64_MIN};
    return node_is_sound(tree, tree->root, tree->height, &last) &&
           reslot_node_summary(tree, tree->root, tree->height, 0, tree->root->count).count ==
               tree->count;
}
