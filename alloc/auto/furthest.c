#include "furthest.h"

/* Window starts are negated, so that in both directions more is further. */
typedef struct hunt {
    reslot_time last_slot;
    reslot_time record[2];
    auto_direction direction;
} hunt;

static reslot_time extent(const reslot_summary *run, auto_direction direction)
{
    return direction == AUTO_EARLIER ? -run->values[RESLOT_EARLIEST_START]
                                     : run->values[RESLOT_LATEST_END];
}

static reslot_time extent_of(const reslot_entry *entry, auto_direction direction)
{
    return direction == AUTO_EARLIER ? -entry->start : entry->end;
}

static bool note_records(const reslot_summary *run, void *context)
{
    hunt *self = context;
    if (run->values[RESLOT_LAST_SLOT] > self->last_slot) {
        return true;
    }
    self->record[AUTO_EARLIER] = reslot_max(self->record[AUTO_EARLIER], extent(run, AUTO_EARLIER));
    self->record[AUTO_LATER] = reslot_max(self->record[AUTO_LATER], extent(run, AUTO_LATER));
    return false;
}

static bool beats_record_or_ends(const reslot_summary *run, void *context)
{
    const hunt *self = context;
    return extent(run, self->direction) > self->record[self->direction] ||
           run->values[RESLOT_LAST_SLOT] > self->last_slot;
}

/* Goes from record to record among the tasks that are free to move. */
static const reslot_entry *last_to_beat(const reslot_store *store, const reslot_cursor *first,
                                        hunt self, reslot_time unbeatable)
{
    if (self.record[self.direction] >= unbeatable) {
        return NULL;
    }
    reslot_cursor cursor = *first;
    const reslot_entry *holder = NULL;
    const reslot_entry *entry;
    while (self.record[self.direction] < unbeatable &&
           (entry = reslot_cursor_search(&cursor, beats_record_or_ends, &self)) &&
           entry->slot <= self.last_slot) {
        if (!reslot_is_fixed(store, entry)) {
            holder = entry;
            self.record[self.direction] = extent_of(entry, self.direction);
        }
        reslot_cursor_next(&cursor);
    }
    return holder;
}

void reslot_auto_find_furthest(auto_furthest *furthest, auto_range slots)
{
    if (auto_is_empty(slots)) {
        return;
    }
    const reslot_store *store = furthest->store;
    reslot_cursor first;
    reslot_store_seek(store, slots.earliest, &first);
    hunt low = {slots.latest, {furthest->records[0], furthest->records[1]}, AUTO_EARLIER};
    hunt high = low;
    reslot_cursor cursor = first;
    reslot_cursor_search(&cursor, note_records, &high);
    for (auto_direction direction = AUTO_EARLIER; direction <= AUTO_LATER; direction++) {
        const reslot_time record = high.record[direction];
        low.direction = high.direction = direction;
        high.record[direction]--;
        const reslot_entry *holder =
            record > low.record[direction] ? last_to_beat(store, &first, high, record) : NULL;
        holder = holder ? holder : last_to_beat(store, &first, low, record);
        if (holder) {
            furthest->entries[direction] = holder;
            furthest->records[direction] = extent_of(holder, direction);
        }
    }
}
