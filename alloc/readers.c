/* The public calls that only read a schedule. */
#include "live/live.h"
#include "schedule.h"

const reslot_move *reslot_moves(const reslot *schedule, size_t *count)
{
    *count = schedule->moves.count;
    return schedule->moves.items;
}

size_t reslot_count(const reslot *schedule) { return reslot_store_count(&schedule->store); }

static bool show(const reslot *schedule, const reslot_entry *entry, reslot_task *task)
{
    if (entry) {
        *task = reslot_entry_task(entry);
        task->end -= reslot_padding(&schedule->store);
    }
    return entry != NULL;
}

reslot_status reslot_find(const reslot *schedule, reslot_id id, reslot_task *task)
{
    return show(schedule, reslot_store_find(&schedule->store, id), task) ? RESLOT_OK
                                                                         : RESLOT_UNKNOWN_ID;
}

bool reslot_first(const reslot *schedule, reslot_task *task)
{
    reslot_cursor cursor;
    return show(schedule, reslot_tree_at(&schedule->store.by_slot, 0, &cursor), task);
}

bool reslot_next(const reslot *schedule, reslot_task *task)
{
    reslot_cursor cursor;
    const reslot_key key = {task->slot, task->processor};
    const bool still_there = reslot_tree_find(&schedule->store.by_slot, key, &cursor);
    return show(schedule, still_there ? reslot_cursor_next(&cursor) : reslot_cursor_entry(&cursor),
                task);
}

bool reslot_first_after(const reslot *schedule, reslot_time time, reslot_task *task)
{
    const reslot_store *store = &schedule->store;
    const reslot_time length = store->length - reslot_padding(store);
    reslot_cursor cursor;
    return show(
        schedule,
        reslot_store_seek(store, reslot_max(time, -RESLOT_TIME_MAX) - (length - 1), &cursor), task);
}
