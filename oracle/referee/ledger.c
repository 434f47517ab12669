#include "referee/ledger.h"

#include "assertion.h"

static gint compare_places(gconstpointer left_place, gconstpointer right_place)
{
    const oracle_place *left = left_place;
    const oracle_place *right = right_place;
    if (left->processor != right->processor) {
        return left->processor < right->processor ? -1 : 1;
    }
    return (left->slot > right->slot) - (left->slot < right->slot);
}

void oracle_ledger_init(ledger *book, bool counts_inversions)
{
    *book = (ledger){.rows = g_ptr_array_new_with_free_func(g_free),
                     .by_id = g_hash_table_new(g_int64_hash, g_int64_equal),
                     .by_place = g_tree_new(compare_places),
                     .counts_inversions = counts_inversions,
                     .rules = ORACLE_NO_RULES,
                     .longest = 1};
}

void oracle_ledger_clear(ledger *book)
{
    oracle_rules_clear(&book->rules);
    g_tree_destroy(book->by_place);
    g_hash_table_destroy(book->by_id);
    g_ptr_array_unref(book->rows);
}

/* A row starts with its id, so it serves as its own key. */
_Static_assert(offsetof(ledger_row, entry.id) == 0, "rows are keyed by their first member");

ledger_row *oracle_ledger_find(const ledger *book, oracle_id id)
{
    return g_hash_table_lookup(book->by_id, &id);
}

static bool is_seated(const ledger *book, const ledger_row *row)
{
    return g_tree_lookup(book->by_place, &row->entry.place) == row;
}

ledger_row *oracle_ledger_add(ledger *book, const oracle_entry *entry)
{
    ORACLE_ASSERT(oracle_ledger_find(book, entry->id) == NULL);
    ledger_row *row = g_new(ledger_row, 1);
    *row = (ledger_row){.entry = *entry, .index = book->rows->len};
    book->longest = MAX(book->longest, entry->task.length);
    g_ptr_array_add(book->rows, row);
    g_hash_table_add(book->by_id, row);
    ORACLE_ASSERT(g_hash_table_size(book->by_id) == book->rows->len);
    return row;
}

void oracle_ledger_remove(ledger *book, ledger_row *row)
{
    ORACLE_ASSERT(g_ptr_array_index(book->rows, row->index) == row);
    ORACLE_ASSERT(!is_seated(book, row));
    ledger_row *last = g_ptr_array_index(book->rows, book->rows->len - 1);
    last->index = row->index;
    oracle_ledger_pin(book, row, false);
    g_hash_table_remove(book->by_id, row);
    g_ptr_array_remove_index_fast(book->rows, row->index);
}

/* Null when there is no such node, or it is on another processor. */
static const ledger_row *row_on(GTreeNode *node, uint32_t processor)
{
    const ledger_row *row = node != NULL ? g_tree_node_value(node) : NULL;
    return row != NULL && row->entry.place.processor == processor ? row : NULL;
}

static GTreeNode *node_before(const ledger *book, GTreeNode *node)
{
    return node != NULL ? g_tree_node_previous(node) : g_tree_node_last(book->by_place);
}

static oracle_time free_after(const ledger *book, const ledger_row *row)
{
    return oracle_slot_end(row) + book->rules.buffer;
}

static int64_t inversions_in(const ledger_row *earlier, const ledger_row *later)
{
    return earlier != NULL && later != NULL && earlier->entry.task.start > later->entry.task.start;
}

static int64_t inversions_added(const ledger_row *before, const ledger_row *row,
                                const ledger_row *after)
{
    return inversions_in(before, row) + inversions_in(row, after) - inversions_in(before, after);
}

const ledger_row *oracle_ledger_seat(ledger *book, ledger_row *row)
{
    ORACLE_ASSERT(!is_seated(book, row));
    oracle_place *place = &row->entry.place;
    GTreeNode *next = g_tree_lower_bound(book->by_place, place);
    const ledger_row *before = row_on(node_before(book, next), place->processor);
    const ledger_row *after = row_on(next, place->processor);
    if (before != NULL && free_after(book, before) > place->slot) {
        return before;
    }
    if (after != NULL && free_after(book, row) > after->entry.place.slot) {
        return after;
    }
    g_tree_insert(book->by_place, place, row);
    if (book->counts_inversions) {
        book->inversions += inversions_added(before, row, after);
    }
    return NULL;
}

void oracle_ledger_unseat(ledger *book, ledger_row *row)
{
    ORACLE_ASSERT(is_seated(book, row));
    const oracle_place *place = &row->entry.place;
    if (book->counts_inversions) {
        GTreeNode *node = g_tree_lookup_node(book->by_place, place);
        book->inversions -= inversions_added(row_on(g_tree_node_previous(node), place->processor),
                                             row, row_on(g_tree_node_next(node), place->processor));
    }
    g_tree_remove(book->by_place, place);
    ORACLE_ASSERT(book->inversions >= 0);
}

bool oracle_ledger_gap(const ledger *book, const oracle_task *task, uint32_t processor,
                       oracle_time *slot)
{
    const oracle_time latest = task->end - task->length;
    GTreeNode *next = g_tree_lower_bound(book->by_place, &(oracle_place){task->start, processor});
    const ledger_row *row = row_on(node_before(book, next), processor);
    for (*slot = task->start;; next = g_tree_node_next(next)) {
        *slot = row != NULL ? MAX(*slot, free_after(book, row)) : *slot;
        *slot = oracle_rules_next_start(&book->rules, *slot, task->length);
        if (*slot > latest) {
            return false;
        }
        row = row_on(next, processor);
        if (row == NULL || *slot + task->length + book->rules.buffer <= row->entry.place.slot) {
            return true;
        }
    }
}

bool oracle_ledger_any_gap(const ledger *book, oracle_task task, uint32_t processors,
                           oracle_place *gap)
{
    task.start = MAX(task.start, book->rules.now);
    for (gap->processor = 0; gap->processor < processors; gap->processor++) {
        if (oracle_ledger_gap(book, &task, gap->processor, &gap->slot)) {
            return true;
        }
    }
    return false;
}

const ledger_row *oracle_ledger_row_within(const ledger *book, const oracle_task *time)
{
    GPtrArray *rows = g_ptr_array_new();
    if (time->start < time->end) {
        oracle_ledger_gather(book, time->start - book->longest + 1, time->end - 1, NULL, rows);
    }
    const ledger_row *found = NULL;
    for (guint index = 0; found == NULL && index < rows->len; index++) {
        const ledger_row *row = g_ptr_array_index(rows, index);
        found = oracle_slot_end(row) > time->start ? row : NULL;
    }
    g_ptr_array_unref(rows);
    return found;
}

void oracle_ledger_gather(const ledger *book, oracle_time from, oracle_time to, GArray *tasks,
                          GPtrArray *rows)
{
    GTreeNode *node = g_tree_lower_bound(book->by_place, &(oracle_place){from, 0});
    while (node != NULL) {
        ledger_row *row = g_tree_node_value(node);
        const oracle_place place = row->entry.place;
        if (place.slot >= from && place.slot <= to) {
            if (tasks != NULL) {
                g_array_append_val(tasks, row->entry.task);
            }
            if (rows != NULL) {
                g_ptr_array_add(rows, row);
            }
            node = g_tree_node_next(node);
        } else {
            const oracle_place resume = {from, place.processor + (place.slot > to)};
            node = g_tree_lower_bound(book->by_place, &resume);
        }
    }
}
