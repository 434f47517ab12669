#include "sort.h"

#include <stdint.h>
#include <string.h>

/* Insertion sort gives way to heapsort after this many swaps an item. */
enum { SWAPS_PER_ITEM = 8 };

typedef struct sorting {
    char *items;
    size_t size;
    reslot_precedes *precedes;
} sorting;

static bool in_order(const sorting *job, size_t one, size_t other)
{
    return job->precedes(job->items + one * job->size, job->items + other * job->size);
}

static void swap(const sorting *job, size_t one, size_t other)
{
    char *left = job->items + one * job->size;
    char *right = job->items + other * job->size;
    for (size_t offset = 0; offset < job->size; offset += sizeof(uint64_t)) {
        uint64_t held;
        memcpy(&held, left + offset, sizeof held);
        memcpy(left + offset, right + offset, sizeof held);
        memcpy(right + offset, &held, sizeof held);
    }
}

static bool insertion_sort(const sorting *job, size_t count)
{
    size_t swaps = 0;
    for (size_t next = 1; next < count; next++) {
        for (size_t place = next; place > 0 && in_order(job, place, place - 1); place--) {
            swap(job, place, place - 1);
            swaps++;
        }
        if (swaps > SWAPS_PER_ITEM * count) {
            return false;
        }
    }
    return true;
}

static void sift_down(const sorting *job, size_t parent, size_t count)
{
    for (size_t child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
        if (child + 1 < count && in_order(job, child, child + 1)) {
            child++;
        }
        if (!in_order(job, parent, child)) {
            return;
        }
        swap(job, parent, child);
        parent = child;
    }
}

void reslot_sort(void *items, size_t count, size_t size, reslot_precedes *precedes)
{
    const sorting job = {items, size, precedes};
    if (insertion_sort(&job, count)) {
        return;
    }
    for (size_t parent = count / 2; parent-- > 0;) {
        sift_down(&job, parent, count);
    }
    for (size_t last = count - 1; last > 0; last--) {
        swap(&job, 0, last);
        sift_down(&job, 0, last);
    }
}
