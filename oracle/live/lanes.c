#include "live/lanes.h"

live_lanes oracle_lanes_of(const oracle_live_instance *instance)
{
    live_lanes self = {instance, g_new(live_ranked, instance->count), 0, ORACLE_TIME_MAX};
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_live_task *live = &instance->tasks[index];
        if (live->fixed) {
            self.fixed[self.fixed_count++] =
                (live_ranked){live->place.processor, live->place.slot, index};
        } else {
            self.shortest = MIN(self.shortest, live->task.length);
        }
    }
    oracle_live_sort(self.fixed, self.fixed_count);
    return self;
}

static oracle_time free_after(const live_lanes *self, const live_ranked *fixed)
{
    return fixed->tie + self->instance->tasks[fixed->index].task.length +
           self->instance->rules->buffer;
}

oracle_time oracle_lanes_first_start(const live_lanes *self, uint32_t processor, oracle_span starts,
                                     oracle_time length)
{
    const oracle_rules *rules = self->instance->rules;
    oracle_time start = oracle_rules_next_start(rules, starts.start, length);
    size_t low = 0;
    for (size_t high = self->fixed_count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const live_ranked *fixed = &self->fixed[middle];
        if (fixed->key < processor ||
            (fixed->key == processor && free_after(self, fixed) <= start)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low < self->fixed_count && self->fixed[low].key == processor; low++) {
        if (start > starts.end || start + length + rules->buffer <= self->fixed[low].tie) {
            break;
        }
        start =
            oracle_rules_next_start(rules, MAX(start, free_after(self, &self->fixed[low])), length);
    }
    return start > starts.end ? ORACLE_NEVER : start;
}

/* Packs each processor as early as it can be, and counts its starts up to each latest start. */
bool oracle_lanes_have_room(const live_lanes *self, const oracle_time *free_from,
                            const live_ranked *tasks, size_t count)
{
    if (count == 0) {
        return true;
    }
    live_ranked *due =
        g_new(live_ranked, count); /* `index` counts the starts since the one before */
    for (size_t rank = 0; rank < count; rank++) {
        due[rank] = (live_ranked){tasks[rank].tie, 0, 0};
    }
    oracle_live_sort(due, count);
    const oracle_time last = MIN(due[count - 1].key, ORACLE_TIME_MAX - self->shortest);
    for (uint32_t processor = 0; processor < self->instance->processors; processor++) {
        oracle_time time =
            free_from != NULL ? MAX(free_from[processor], tasks[0].key) : tasks[0].key;
        for (size_t packed = 0, rank = 0; packed < count; packed++) {
            time = oracle_lanes_first_start(self, processor, (oracle_span){time, last},
                                            self->shortest);
            if (time == ORACLE_NEVER) {
                break;
            }
            while (due[rank].key < time) {
                rank++;
            }
            due[rank].index++;
            time += self->shortest + self->instance->rules->buffer;
        }
    }
    size_t rank = 0;
    for (size_t starts = 0; rank < count && starts + due[rank].index > rank; rank++) {
        starts += due[rank].index;
    }
    g_free(due);
    return rank == count;
}
