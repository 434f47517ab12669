#include "heap.h"

#include <stdlib.h>
#include <string.h>

enum { LEAST_CAPACITY = 16 };

static void *allocate_from_libc(void *context, size_t size)
{
    (void)context;
    return malloc(size);
}

static void release_to_libc(void *context, void *block, size_t size)
{
    (void)context;
    (void)size;
    free(block);
}

reslot_heap reslot_heap_over(const reslot_memory *memory)
{
    const reslot_memory libc = {allocate_from_libc, release_to_libc, NULL};
    return (reslot_heap){.memory = memory ? *memory : libc, .schedules = 1};
}

void *reslot_allocate(const reslot_heap *heap, size_t size)
{
    return heap->memory.allocate(heap->memory.context, size);
}

void reslot_release(const reslot_heap *heap, void *block, size_t size)
{
    if (block) {
        heap->memory.release(heap->memory.context, block, size);
    }
}

reslot_array reslot_array_of(const reslot_heap *heap, size_t item_size)
{
    return (reslot_array){.heap = heap, .item_size = item_size};
}

void reslot_array_clear(reslot_array *array)
{
    reslot_release(array->heap, array->items, array->capacity * array->item_size);
    *array = reslot_array_of(array->heap, array->item_size);
}

static bool grow(reslot_array *array, size_t extra)
{
    if (extra > SIZE_MAX / 4 / array->item_size - array->count) {
        return false;
    }
    size_t capacity = array->capacity ? 2 * array->capacity : LEAST_CAPACITY;
    if (capacity < array->count + extra) {
        capacity = array->count + extra;
    }
    void *items = reslot_allocate(array->heap, capacity * array->item_size);
    if (!items) {
        return false;
    }
    if (array->items) {
        memcpy(items, array->items, array->count * array->item_size);
    }
    reslot_release(array->heap, array->items, array->capacity * array->item_size);
    array->items = items;
    array->capacity = capacity;
    return true;
}

void *reslot_array_extend(reslot_array *array, size_t count)
{
    if ((!array->items || count > array->capacity - array->count) && !grow(array, count)) {
        return NULL;
    }
    void *first = (char *)array->items + array->count * array->item_size;
    array->count += count;
    return first;
}
