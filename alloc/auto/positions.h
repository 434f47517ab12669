/* Searches among positions, which are indices into sorted start times. */
#ifndef ALLOC_AUTO_POSITIONS_H
#define ALLOC_AUTO_POSITIONS_H

#include "job.h"

static inline size_t auto_positions_before(const reslot_time *starts, size_t count,
                                           reslot_time time)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (starts[middle] < time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* `links` is a union-find forest: a vacancy leads to itself, and any other toward a vacancy. */
static inline size_t auto_find_vacancy(size_t *links, size_t from)
{
    while (links[from] != from) {
        links[from] = links[links[from]];
        from = links[from];
    }
    return from;
}

#endif
