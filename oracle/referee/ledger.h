/*
 * The ledger is the referee's own copy of the schedule, built from the allocator's replies. It
 * finds a task by id or by place, and refuses to seat a task within a buffer of another.
 */
#ifndef ORACLE_REFEREE_LEDGER_H
#define ORACLE_REFEREE_LEDGER_H

#include "oracle/live.h"
#include "oracle/referee.h"

#include <glib.h>

typedef struct ledger_row {
    oracle_entry entry;
    guint index;   /* in `rows` */
    uint64_t mark; /* for spotting a task that a list names twice */
    bool pinned;
} ledger_row;

/*
 * Every row is in `rows`, which owns it, and in `by_id`. A row is in `by_place` while it is seated,
 * and seated rows never overlap. Rows are unseated only in the middle of a step.
 */
typedef struct ledger {
    GPtrArray *rows;
    GHashTable *by_id;
    GTree *by_place; /* by processor, then by slot */
    bool counts_inversions;
    int64_t inversions; /* neighbouring slots whose windows are in the opposite order */
    oracle_rules rules;
    size_t pins;         /* rows that are pinned */
    oracle_time longest; /* no row's task has been longer */
} ledger;

static inline bool oracle_same_place(oracle_place first, oracle_place second)
{
    return first.slot == second.slot && first.processor == second.processor;
}

static inline bool oracle_window_holds(const oracle_task *task, oracle_time slot)
{
    return slot >= task->start && slot <= task->end - task->length;
}

static inline oracle_time oracle_slot_end(const ledger_row *row)
{
    return row->entry.place.slot + row->entry.task.length;
}

static inline bool oracle_ledger_is_fixed(const ledger *book, const ledger_row *row)
{
    return row->pinned || row->entry.place.slot < book->rules.now;
}

static inline oracle_live_task oracle_ledger_live_task(const ledger *book, const ledger_row *row)
{
    return (oracle_live_task){row->entry.task, row->entry.place, oracle_ledger_is_fixed(book, row)};
}

static inline void oracle_ledger_pin(ledger *book, ledger_row *row, bool pinned)
{
    book->pins = book->pins + pinned - row->pinned;
    row->pinned = pinned;
}

void oracle_ledger_init(ledger *book, bool counts_inversions);
void oracle_ledger_clear(ledger *book);

ledger_row *oracle_ledger_find(const ledger *book, oracle_id id);

/* Rows are added unseated, and must be unseated to be removed or given another place. */
ledger_row *oracle_ledger_add(ledger *book, const oracle_entry *entry);
void oracle_ledger_remove(ledger *book, ledger_row *row);

/* Gives null, or else the row in the way and leaves `row` unseated. */
const ledger_row *oracle_ledger_seat(ledger *book, ledger_row *row);
void oracle_ledger_unseat(ledger *book, ledger_row *row);

/* The earliest free slot for `task` on one processor, under every rule but the clock. */
bool oracle_ledger_gap(const ledger *book, const oracle_task *task, uint32_t processor,
                       oracle_time *slot);

/* The same on the first processor that has one, and under the clock too. */
bool oracle_ledger_any_gap(const ledger *book, oracle_task task, uint32_t processors,
                           oracle_place *gap);

/* A row whose slot overlaps the time, or null. */
const ledger_row *oracle_ledger_row_within(const ledger *book, const oracle_task *time);

/* Appends every row whose slot starts within [from, to], and its oracle_task. Either may be null.
 */
void oracle_ledger_gather(const ledger *book, oracle_time from, oracle_time to, GArray *tasks,
                          GPtrArray *rows);

#endif
