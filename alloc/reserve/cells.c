/* Finding cells: a free one, and the one whose task can go furthest. */
#include "booking.h"

#include "../aligned/hooks.h"

static size_t tasks_before(const reslot_store *store, reslot_cell cell)
{
    return reslot_tree_rank(&store->by_slot, (reslot_key){reslot_slot_of(cell, store->length), 0});
}

static uint64_t tasks_in(const reslot_booking *booking, reslot_block range)
{
    uint64_t count = tasks_before(booking->store, range.first + reslot_span(range.level)) -
                     tasks_before(booking->store, range.first);
    for (size_t index = 0; index < booking->seated_count; index++) {
        count += reslot_block_holds(range, booking->seated[index].cell);
    }
    for (size_t index = 0; index < booking->lifted_count; index++) {
        count -= reslot_block_holds(range, booking->lifted[index].cell);
    }
    return count;
}

/* Any free cell keeps the promise. Spreading the tasks makes it rare that a window is full. */
bool reslot_free_cell(const reslot_booking *booking, reslot_block range, reslot_cell *cell)
{
    uint64_t count = tasks_in(booking, range);
    if (count == reslot_span(range.level)) {
        return false;
    }
    while (count > 0) {
        range.level--;
        const uint64_t left = tasks_in(booking, range), right = count - left;
        range.first += left <= right ? 0 : reslot_span(range.level);
        count = left <= right ? left : right;
    }
    *cell = range.first;
    return true;
}

reslot_seat reslot_widest_task(const reslot_store *store, reslot_block range)
{
    const reslot_time end = reslot_slot_of(range.first + reslot_span(range.level), store->length);
    reslot_seat widest = {range.first, 0};
    reslot_cursor cursor;
    for (const reslot_entry *entry =
             reslot_store_seek(store, reslot_slot_of(range.first, store->length), &cursor);
         entry && entry->slot < end; entry = reslot_cursor_next(&cursor)) {
        const reslot_task task = reslot_entry_task(entry);
        reslot_block window;
        if (reslot_align_task(store, &task, &window) && window.level > widest.level) {
            widest = (reslot_seat){reslot_cell_of(task.slot, store->length), window.level};
        }
    }
    return widest;
}
