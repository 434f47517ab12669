/*
 * The paper's IDSet and IDSetRQ: a copy-on-write B+ tree of fixed-size entries in key order, with
 * access by key and by rank, and range queries for an associative function.
 *
 * Every operation takes O(log n) at worst, and a copy takes O(1). A change returns false, having
 * changed no entry, when memory ran out. Only insertion allocates while no copy is alive.
 */
#ifndef ALLOC_TREE_TREE_H
#define ALLOC_TREE_TREE_H

#include "../heap.h"

/* The most children of a node. Checked builds take few, so that few tasks make a deep tree. */
#ifndef RESLOT_TREE_FANOUT
#ifdef RESLOT_SELF_CHECKS
#define RESLOT_TREE_FANOUT 4
#else
#define RESLOT_TREE_FANOUT 32
#endif
#endif

enum { RESLOT_TREE_LEVELS = RESLOT_TREE_FANOUT < 24 ? 48 : 20, RESLOT_SUMMARY_VALUES = 5 };

/* An entry starts with `major`, and goes on with `minor` if its layout has wide keys. */
typedef struct reslot_key {
    int64_t major, minor;
} reslot_key;

/* What a run of entries comes to. Each layout names its own values. */
typedef struct reslot_summary {
    size_t count;
    int64_t values[RESLOT_SUMMARY_VALUES];
} reslot_summary;

typedef struct reslot_layout {
    size_t entry_size; /* a multiple of 8 */
    bool wide_keys;
    /* The associative function, over one or more entries or adjacent summaries. Both or neither. */
    reslot_summary (*summarize)(const void *entries, size_t count, reslot_time length);
    reslot_summary (*join)(const reslot_summary *parts, size_t count, reslot_time length);
    bool counts_matter; /* does `join` read the parts' counts for more than their sum? */
} reslot_layout;

typedef struct reslot_node reslot_node;

typedef struct reslot_tree {
    const reslot_layout *layout;
    const reslot_heap *heap;
    reslot_time length; /* handed to the layout's functions */
    reslot_node *root;  /* null when empty */
    size_t count;
    uint32_t height;  /* the levels above the leaves */
    uint64_t *visits; /* unless null, counts the nodes visited: a clock that tests can trust */
} reslot_tree;

/* A place in a tree: an entry, or the end. Any change to the tree spoils it, except as noted. */
typedef struct reslot_cursor {
    const reslot_tree *tree;
    struct reslot_step {
        reslot_node *node;
        size_t index;
    } path[RESLOT_TREE_LEVELS]; /* from the leaf up */
} reslot_cursor;

reslot_tree reslot_tree_of(const reslot_layout *layout, const reslot_heap *heap,
                           reslot_time length);
reslot_tree reslot_tree_copy(const reslot_tree *tree);
void reslot_tree_clear(reslot_tree *tree);

/* These move the cursor and return its entry, or null at the end. Keys may repeat. */

/* To the first entry whose key is at least `key`. */
const void *reslot_tree_seek(const reslot_tree *tree, reslot_key key, reslot_cursor *cursor);
/* The same in several trees at once. It is faster, since their waits for memory overlap. */
void reslot_tree_seek_together(size_t count, const reslot_tree *const *trees,
                               const reslot_key *keys, reslot_cursor *cursors);
/* As `seek`, but returns null unless the entry has that very key. */
const void *reslot_tree_find(const reslot_tree *tree, reslot_key key, reslot_cursor *cursor);
/* To the entry with `rank` others before it, for a rank up to the count. */
const void *reslot_tree_at(const reslot_tree *tree, size_t rank, reslot_cursor *cursor);
/* A walk takes O(1) a step. At the end `next` stays put, and so does `previous` at the start. */
const void *reslot_cursor_next(reslot_cursor *cursor);
const void *reslot_cursor_previous(reslot_cursor *cursor); /* null at the start */

/*
 * To the nearest entry that passes a test: at the cursor or after it, or else strictly before it.
 * The test gets the summary of a run, and says whether some entry in it passes. Runs come in the
 * order of the search, and one that fails is not seen again, so a test may keep notes in `context`.
 */
typedef bool reslot_test(const reslot_summary *run, void *context);
const void *reslot_cursor_search(reslot_cursor *cursor, reslot_test *test, void *context);
const void *reslot_cursor_search_back(reslot_cursor *cursor, reslot_test *test, void *context);

/* To the first such entry in the whole tree. */
const void *reslot_tree_search(const reslot_tree *tree, reslot_test *test, void *context,
                               reslot_cursor *cursor);

const void *reslot_cursor_entry(const reslot_cursor *cursor);
size_t reslot_cursor_rank(const reslot_cursor *cursor);

/* The number of entries whose key is less than `key`. */
size_t reslot_tree_rank(const reslot_tree *tree, reslot_key key);
/* Sums up the ranks from `first` to just before `limit`. An empty range has only its count. */
reslot_summary reslot_tree_query(const reslot_tree *tree, size_t first, size_t limit);

/* Changes at a cursor on this tree. The caller keeps the keys in order. */

bool reslot_tree_insert(reslot_tree *tree, reslot_cursor *before, const void *entry);
bool reslot_tree_remove(reslot_tree *tree, reslot_cursor *cursor);
/* Leaves the cursor good. */
bool reslot_tree_replace(reslot_tree *tree, reslot_cursor *cursor, const void *entry);
/* Replaces `count` entries from the cursor on. Unlike the others, it may fail halfway. */
bool reslot_tree_overwrite(reslot_tree *tree, reslot_cursor *cursor, const void *entries,
                           size_t count);

/* The same by key. The key to drop is in the tree. */
bool reslot_tree_add(reslot_tree *tree, reslot_key key, const void *entry);
bool reslot_tree_drop(reslot_tree *tree, reslot_key key);

/* Checks every rule of the representation, in O(n). */
bool reslot_tree_check(const reslot_tree *tree);

#endif
