/* Where the held tasks leave room on each processor. */
#include "state.h"

static bool is_before(seating_place home, uint32_t processor, reslot_time slot)
{
    return home.processor != processor ? home.processor < processor : home.slot <= slot;
}

reslot_time reslot_seating_clear_start(const seating *self, uint32_t processor, reslot_time time)
{
    const reslot_time length = self->store->length;
    time = reslot_next_start(self->store, time);
    size_t low = 0;
    for (size_t high = self->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (is_before(self->tasks[middle].home, processor, time - length)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < self->count && self->tasks[low].home.processor == processor; low++) {
        const seating_task *task = &self->tasks[low];
        if (task->home.slot - length >= time) {
            break;
        }
        if (task->held && task->home.slot + length > time) {
            time = reslot_next_start(self->store, task->home.slot + length);
        }
    }
    return time;
}

bool reslot_seating_has_room(seating *self, reslot_time from)
{
    for (uint32_t processor = 0; processor < self->store->processors; processor++) {
        const reslot_time free_from = self->free_from[processor];
        self->ahead[processor] =
            from > free_from ? reslot_seating_clear_start(self, processor, from) : free_from;
    }
    for (size_t rank = 0; rank < self->loose; rank++) {
        const size_t task = (size_t)self->by_latest[rank].minor;
        if (!is_seated(self, task) && self->tasks[task].starts.earliest >= from) {
            const uint32_t processor = soonest(self, self->ahead);
            if (self->ahead[processor] > self->by_latest[rank].major) {
                return false;
            }
            self->ahead[processor] = reslot_seating_clear_start(
                self, processor, self->ahead[processor] + self->store->length);
            self->spent += self->store->processors;
        }
    }
    return true;
}
