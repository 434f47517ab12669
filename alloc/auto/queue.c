#include "queue.h"

#include "../assertion.h"
#include "../sort.h"

static bool precedes(const void *one, const void *other)
{
    const auto_keyed *first = one;
    const auto_keyed *second = other;
    return first->key != second->key ? first->key < second->key : first->index < second->index;
}

void reslot_auto_enqueue(auto_queue *queue, reslot_time key, size_t index)
{
    const auto_keyed added = {key, index};
    size_t hole = queue->count++;
    while (hole > 0 && precedes(&added, &queue->items[(hole - 1) / 2])) {
        queue->items[hole] = queue->items[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    queue->items[hole] = added;
}

auto_keyed reslot_auto_dequeue(auto_queue *queue)
{
    RESLOT_ASSERT(queue->count > 0);
    auto_keyed *items = queue->items;
    const auto_keyed least = items[0];
    const auto_keyed last = items[--queue->count];
    size_t hole = 0;
    for (size_t child = 1; child < queue->count; child = 2 * hole + 1) {
        child += child + 1 < queue->count && precedes(&items[child + 1], &items[child]);
        if (!precedes(&items[child], &last)) {
            break;
        }
        items[hole] = items[child];
        hole = child;
    }
    items[hole] = last;
    return least;
}

void reslot_auto_sort_keyed(auto_keyed *items, size_t count)
{
    reslot_sort(items, count, sizeof *items, precedes);
}
