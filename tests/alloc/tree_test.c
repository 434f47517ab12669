#include "alloc/tree/node.h"
#include "fuzz/properties/library/memory_tracker.h"
#include "fuzz/properties/library/tree_trial.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>

static const reslot_layout numbers = {.entry_size = sizeof(int64_t)};

/* The numbers from 0 to count - 1, or down to 1 - count. */
static reslot_tree count_out(const reslot_heap *heap, int64_t count, int64_t step)
{
    reslot_tree tree = reslot_tree_of(&numbers, heap, 0);
    for (int64_t number = 0; number != count * step; number += step) {
        reslot_cursor cursor;
        reslot_tree_seek(&tree, (reslot_key){number, 0}, &cursor);
        reslot_tree_insert(&tree, &cursor, &number);
    }
    cr_assert_eq(tree.count, (size_t)count);
    return tree;
}

Test(tree, answers_as_a_plain_array_does_old_copies_included)
{
    dice source = test_dice();
    size_t failed_changes = 0;
    uint32_t height = 0;
    for (int round = 0; round < 24; round++) {
        const tree_trial_outcome outcome = tree_trial(&source, 250);
        cr_assert_null(outcome.fault, "%s", outcome.fault);
        failed_changes += outcome.failed_changes;
        height = MAX(height, outcome.greatest_height);
    }
    cr_assert_gt(failed_changes, 20);
    cr_assert_geq(height, RESLOT_TREE_FANOUT == 4 ? 4 : 1);
}

Test(tree, stays_balanced_when_filled_and_emptied_from_either_end)
{
    enum { COUNT = 5000 };
    const reslot_heap heap = reslot_heap_over(NULL);
    for (int ends = 0; ends < 4; ends++) {
        reslot_tree tree = count_out(&heap, COUNT, ends % 2 ? 1 : -1);
        cr_assert_lt(tree.height, g_bit_storage(COUNT));
        while (tree.count > 0) {
            if (tree.count % 500 == 0) {
                cr_assert(reslot_tree_check(&tree));
            }
            reslot_cursor cursor;
            reslot_tree_at(&tree, ends / 2 ? 0 : tree.count - 1, &cursor);
            reslot_tree_remove(&tree, &cursor);
        }
        cr_assert_null(tree.root);
    }
}

Test(tree, a_copy_takes_no_memory_and_a_change_then_copies_one_path)
{
    memory_tracker accounts = {0};
    const reslot_memory memory = memory_tracker_memory(&accounts);
    const reslot_heap heap = reslot_heap_over(&memory);
    reslot_tree tree = count_out(&heap, 5000, 1);
    const size_t blocks = accounts.blocks;
    reslot_tree copy = reslot_tree_copy(&tree);
    cr_assert_eq(accounts.blocks, blocks);

    reslot_cursor cursor;
    const int64_t same = *(const int64_t *)reslot_tree_at(&tree, 2500, &cursor);
    cr_assert(reslot_tree_replace(&tree, &cursor, &same));
    cr_assert_eq(accounts.blocks, blocks + tree.height + 1);
    reslot_tree_clear(&tree);
    reslot_tree_clear(&copy);
    cr_assert(memory_tracker_balances(&accounts));
}

Test(tree, the_check_finds_planted_faults)
{
    const reslot_heap heap = reslot_heap_over(NULL);
    reslot_tree tree = count_out(&heap, 300, 1);
    reslot_cursor cursor;
    reslot_tree_at(&tree, 1, &cursor);
    reslot_node *leaf = cursor.path[0].node;
    node_branch *root = as_branch(tree.root);

    int64_t *const words[] = {leaf_entry(&tree, leaf, 1), &root->majors[1]};
    for (size_t index = 0; index < G_N_ELEMENTS(words); index++) {
        *words[index] -= 2;
        cr_assert_not(reslot_tree_check(&tree), "word %zu", index);
        *words[index] += 2;
    }
    size_t *const counts[] = {&tree.count, &leaf->count, &leaf->owners, &root->summaries[0].count};
    for (size_t index = 0; index < G_N_ELEMENTS(counts); index++) {
        --*counts[index];
        cr_assert_not(reslot_tree_check(&tree), "count %zu", index);
        ++*counts[index];
    }
    cr_assert(reslot_tree_check(&tree));
    reslot_tree_clear(&tree);
}
