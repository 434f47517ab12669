#include "solutions.h"

reslot_time reslot_snap(reslot_time slot, reslot_time length, reslot_interval window)
{
    if (slot < window.start) {
        return window.start;
    }
    if (slot > window.end - length) {
        return window.end - length;
    }
    return slot;
}

bool reslot_leftmost(const reslot_instance *instance, reslot_time *slots)
{
    const reslot_time length = instance->length;
    const size_t processors = instance->processors;
    for (size_t rank = 0; rank < instance->count; rank++) {
        const reslot_interval window = instance->windows[rank];
        slots[rank] = rank < processors
                          ? window.start
                          : reslot_max(window.start, slots[rank - processors] + length);
        if (slots[rank] + length > window.end) {
            return false;
        }
    }
    return true;
}

/* Rightmost, for the ranks from `first` on. */
static bool rightmost_from(const reslot_instance *instance, size_t first, reslot_time *slots)
{
    for (size_t rank = instance->count; rank-- > first;) {
        const reslot_interval window = instance->windows[rank];
        const size_t next = rank + instance->processors;
        const reslot_time end =
            next < instance->count ? reslot_min(window.end, slots[next]) : window.end;
        slots[rank] = end - instance->length;
        if (slots[rank] < window.start) {
            return false;
        }
    }
    return true;
}

bool reslot_rightmost(const reslot_instance *instance, reslot_time *slots)
{
    return rightmost_from(instance, 0, slots);
}

bool reslot_near(const reslot_instance *instance, const reslot_time *partial, size_t rank,
                 reslot_time *slots)
{
    if (!reslot_leftmost(instance, slots)) {
        return false;
    }
    if (rank == 0 || slots[rank] >= partial[rank - 1]) {
        return true;
    }
    slots[rank] = partial[rank - 1];
    if (instance->processors > 1) {
        /* The later tasks now cycle through the processors differently, so they make way. */
        return rightmost_from(instance, rank + 1, slots);
    }
    for (size_t later = rank + 1; later < instance->count; later++) {
        slots[later] = partial[later];
    }
    return true;
}
