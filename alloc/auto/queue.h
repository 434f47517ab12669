/* A priority queue of indices, in an array that the caller makes large enough. */
#ifndef ALLOC_AUTO_QUEUE_H
#define ALLOC_AUTO_QUEUE_H

#include "job.h"

typedef struct auto_keyed {
    reslot_time key;
    size_t index;
} auto_keyed;

/* A binary heap: `items[0]` has the least key, and the least index among those. */
typedef struct auto_queue {
    auto_keyed *items;
    size_t count;
} auto_queue;

void reslot_auto_enqueue(auto_queue *queue, reslot_time key, size_t index);
auto_keyed reslot_auto_dequeue(auto_queue *queue);

/* Sorts into the order in which a queue would give them. */
void reslot_auto_sort_keyed(auto_keyed *items, size_t count);

#endif
