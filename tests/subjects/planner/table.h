/* Tasks by name: a hash table with chained buckets, whose number is a power of two. */
#ifndef PLANNER_TABLE_H
#define PLANNER_TABLE_H

#include "task.h"

typedef struct table {
    task **buckets;
    size_t size, count;
} table;

void table_init(table *self);
void table_clear(table *self); /* leaves the tasks to their owner */

/* A new task with this name, which is in no table yet. */
task *task_named(const char *name);

/* The task in the table that has the same name, or null. */
task *table_find(const table *self, const task *wanted);
void table_add(table *self, task *added);
void table_remove(table *self, const task *removed);

#endif
