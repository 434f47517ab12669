#include "task.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *present(void *block)
{
    if (block == NULL) {
        fputs("planner: out of memory\n", stderr);
        abort();
    }
    return block;
}

void *zeroed(size_t count, size_t size) { return present(calloc(count, size)); }

void *resized(void *block, size_t count, size_t size)
{
    return present(realloc(block, count * size));
}

char *copy_of(const char *text) { return present(strdup(text)); }

void task_list_push(task_list *list, task *added)
{
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 8;
        list->items = resized(list->items, list->capacity, sizeof *list->items);
    }
    list->items[list->count++] = added;
}

void task_free(task *freed)
{
    free(freed->name);
    free(freed->key);
    free(freed);
}
