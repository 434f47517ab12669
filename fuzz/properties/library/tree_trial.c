#include "fuzz/properties/library/tree_trial.h"

#include "alloc/internals.h"
#include "fuzz/properties/library/memory_tracker.h"

#include <glib.h>
#include <string.h>

enum { VERSIONS = 3, KEYS = 64, WEIGHTS = 200, LONGEST_BURST = 12 };

typedef struct item {
    reslot_key key;
    int64_t weight;
} item;

/* A polynomial hash does not commute, so it notices parts joined in the wrong order. */
enum { HEAVIEST, HASH, HASH_SHIFT, HASH_BASE = 257, HASH_MODULUS = 1000003 };

static reslot_summary join(const reslot_summary *parts, size_t count, reslot_time hashes)
{
    reslot_summary total = {0, {0, 0, hashes}};
    for (size_t index = 0; index < count; index++) {
        const int64_t *part = parts[index].values;
        total.count += parts[index].count;
        total.values[HEAVIEST] = MAX(total.values[HEAVIEST], part[HEAVIEST]);
        total.values[HASH] = (total.values[HASH] * part[HASH_SHIFT] + part[HASH]) % HASH_MODULUS;
        total.values[HASH_SHIFT] = total.values[HASH_SHIFT] * part[HASH_SHIFT] % HASH_MODULUS;
    }
    return total;
}

/* Without hashes most changes leave a summary as it was, which the tree treats specially. */
static reslot_summary summarize(const void *entries, size_t count, reslot_time hashes)
{
    reslot_summary parts[2] = {{0, {0, 0, hashes}}};
    for (const item *next = entries; next < (const item *)entries + count; next++) {
        parts[1] = (reslot_summary){1, {next->weight, hashes * next->weight, hashes * HASH_BASE}};
        parts[0] = join(parts, 2, hashes);
    }
    return parts[0];
}

typedef struct version {
    reslot_tree tree;
    GArray *items;
} version;

typedef struct trial {
    dice *source;
    memory_tracker accounts;
    version versions[VERSIONS];
    bool ever_copied;
    tree_trial_outcome outcome;
} trial;

static void expect(trial *self, bool holds, const char *fault)
{
    if (!holds && !self->outcome.fault) {
        self->outcome.fault = fault;
    }
}

static const item *item_at(const version *subject, size_t rank)
{
    return rank < subject->items->len ? &g_array_index(subject->items, item, rank) : NULL;
}

static bool same_item(const item *one, const item *other)
{
    return one && other ? memcmp(one, other, sizeof *one) == 0 : one == other;
}

static reslot_key roll_key(trial *self, const version *subject)
{
    const int64_t major = dice_between(self->source, 0, KEYS) - KEYS / 2;
    return (reslot_key){major,
                        subject->tree.layout->wide_keys ? dice_between(self->source, 0, 2) : 0};
}

static guint rank_of(const version *subject, reslot_key key)
{
    guint rank = 0;
    for (const item *next; (next = item_at(subject, rank)) != NULL; rank++) {
        if (next->key.major > key.major ||
            (next->key.major == key.major && next->key.minor >= key.minor)) {
            break;
        }
    }
    return rank;
}

static void insert_one(trial *self, version *subject)
{
    const item added = {roll_key(self, subject), dice_between(self->source, 0, WEIGHTS)};
    reslot_cursor cursor;
    reslot_tree_seek(&subject->tree, added.key, &cursor);
    if (reslot_tree_insert(&subject->tree, &cursor, &added)) {
        g_array_insert_val(subject->items, rank_of(subject, added.key), added);
    } else {
        self->outcome.failed_changes++;
    }
}

static void remove_or_replace_one(trial *self, version *subject, bool removes)
{
    const guint rank = (guint)dice_below(self->source, subject->items->len);
    const item changed = {item_at(subject, rank)->key, dice_between(self->source, 0, WEIGHTS)};
    const uint64_t requests = self->accounts.requests;
    reslot_cursor cursor;
    reslot_tree_at(&subject->tree, rank, &cursor);
    if (removes && reslot_tree_remove(&subject->tree, &cursor)) {
        g_array_remove_index(subject->items, rank);
    } else if (!removes && reslot_tree_replace(&subject->tree, &cursor, &changed)) {
        g_array_index(subject->items, item, rank) = changed;
    } else {
        self->outcome.failed_changes++;
    }
    expect(self, self->ever_copied || self->accounts.requests == requests,
           "a tree with no copy allocated to remove or replace");
}

static void change(trial *self, version *subject)
{
    const uint64_t kind = dice_below(self->source, 6);
    const size_t failed_before = self->outcome.failed_changes;
    if (dice_one_in(self->source, 3)) {
        memory_tracker_fail_after(&self->accounts, dice_below(self->source, 8));
    }
    for (uint64_t burst = 1 + dice_below(self->source, LONGEST_BURST); burst > 0; burst--) {
        if (kind < 3 || subject->items->len == 0) {
            insert_one(self, subject);
        } else {
            remove_or_replace_one(self, subject, kind < 5);
        }
    }
    expect(self,
           memory_tracker_relent(&self->accounts) == self->outcome.failed_changes - failed_before,
           "a change did not fail just when memory did");
    self->outcome.greatest_height = MAX(self->outcome.greatest_height, subject->tree.height);
}

static void check_walk(trial *self, const version *subject)
{
    expect(self, reslot_tree_check(&subject->tree), "the self-check failed");
    reslot_cursor cursor;
    const item *entry = reslot_tree_at(&subject->tree, 0, &cursor);
    for (size_t rank = 0; rank <= subject->items->len; rank++) {
        expect(self, same_item(entry, item_at(subject, rank)), "walking forward");
        entry = reslot_cursor_next(&cursor);
    }
    for (size_t rank = subject->items->len + 1; rank-- > 0;) {
        expect(self, same_item(reslot_cursor_previous(&cursor), item_at(subject, rank - 1)),
               "walking back");
    }
}

static bool is_heavy(const reslot_summary *run, void *least)
{
    return run->values[HEAVIEST] >= *(const int64_t *)least;
}

static void check_search(trial *self, const version *subject, size_t from, bool back)
{
    int64_t least = WEIGHTS + 1 - dice_between(self->source, 0, WEIGHTS / 8);
    size_t rank = back ? from - 1 : from;
    while (item_at(subject, rank) && item_at(subject, rank)->weight < least) {
        rank = back ? rank - 1 : rank + 1;
    }
    reslot_cursor cursor;
    reslot_tree_at(&subject->tree, from, &cursor);
    const item *found = back ? reslot_cursor_search_back(&cursor, is_heavy, &least)
                             : reslot_cursor_search(&cursor, is_heavy, &least);
    expect(self, same_item(found, item_at(subject, rank)), "searching");
    expect(self, reslot_cursor_rank(&cursor) == (rank == SIZE_MAX ? 0 : rank),
           "where a search ends");
}

static void check_queries(trial *self, const version *subject)
{
    const reslot_tree *tree = &subject->tree;
    const reslot_key key = roll_key(self, subject);
    const size_t rank = rank_of(subject, key);
    const item *next = item_at(subject, rank);
    const bool exact = next && memcmp(&next->key, &key, sizeof key) == 0;
    reslot_cursor cursor;
    expect(self, reslot_tree_rank(tree, key) == rank, "ranking a key");
    expect(self, same_item(reslot_tree_seek(tree, key, &cursor), next), "seeking a key");
    expect(self, same_item(reslot_tree_find(tree, key, &cursor), exact ? next : NULL), "finding");

    const size_t count = dice_below(self->source, subject->items->len - rank + 1);
    const reslot_summary summary = reslot_tree_query(tree, rank, rank + count);
    expect(self, summary.count == count, "counting a range");
    if (tree->layout->join && count > 0) {
        const reslot_summary expected = summarize(next, count, tree->length);
        expect(self, memcmp(summary.values, expected.values, sizeof summary.values) == 0,
               "summing up a range");
    }
    if (tree->layout->join) {
        check_search(self, subject, rank, false);
        check_search(self, subject, rank, true);
    }
}

static void copy_over(trial *self, const version *subject, version *target)
{
    const version copy = {reslot_tree_copy(&subject->tree), g_array_copy(subject->items)};
    check_walk(self, target);
    reslot_tree_clear(&target->tree);
    g_array_unref(target->items);
    *target = copy;
    self->ever_copied = true;
}

tree_trial_outcome tree_trial(dice *source, size_t rounds)
{
    trial self = {.source = source};
    const reslot_memory memory = memory_tracker_memory(&self.accounts);
    const reslot_heap heap = reslot_heap_over(&memory);
    reslot_layout layout = {.entry_size = sizeof(item), .wide_keys = dice_one_in(source, 2)};
    if (!dice_one_in(source, 4)) {
        layout.summarize = summarize;
        layout.join = join;
    }
    const reslot_tree empty = reslot_tree_of(&layout, &heap, dice_between(source, 0, 1));
    for (size_t index = 0; index < VERSIONS; index++) {
        self.versions[index] = (version){empty, g_array_new(FALSE, FALSE, sizeof(item))};
    }
    for (size_t round = 0; round < rounds && !dice_spent(source) && !self.outcome.fault; round++) {
        version *subject = &self.versions[dice_below(source, VERSIONS)];
        if (dice_one_in(source, 12)) {
            copy_over(&self, subject, &self.versions[dice_below(source, VERSIONS)]);
        }
        change(&self, subject);
        check_walk(&self, subject);
        check_queries(&self, subject);
    }
    for (size_t index = 0; index < VERSIONS; index++) {
        check_walk(&self, &self.versions[index]);
        reslot_tree_clear(&self.versions[index].tree);
        g_array_unref(self.versions[index].items);
    }
    expect(&self, memory_tracker_balances(&self.accounts), "memory leaked");
    return self.outcome;
}
