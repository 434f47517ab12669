/* A task, a list of tasks, and memory that is either there or ends the program. */
#ifndef PLANNER_TASK_H
#define PLANNER_TASK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LATEST_TIME (INT64_MAX / 2)

typedef struct task {
    int64_t first, last; /* the slots that its window allows */
    int64_t slot, old_slot;
    uint32_t processor, old_processor;
    uint64_t stamp;         /* of the last search that lifted it, which saved the old place */
    struct task *displacer; /* in a chain, the task that would take its seat */
    size_t depth;           /* in that chain */
    struct task *next;      /* in its bucket */
    uint64_t hash;
    char *name, *key;
} task;

typedef struct task_list {
    task **items;
    size_t count, capacity;
} task_list;

void task_list_push(task_list *list, task *added);
void task_free(task *freed);

void *zeroed(size_t count, size_t size);
void *resized(void *block, size_t count, size_t size);
char *copy_of(const char *text);

static inline int64_t earlier(int64_t one, int64_t other) { return one < other ? one : other; }
static inline int64_t later(int64_t one, int64_t other) { return one > other ? one : other; }

#endif
