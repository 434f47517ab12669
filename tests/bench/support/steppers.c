/* The library and its peers, as steppers. */
#include "tests/bench/support/steps.h"

#include "alloc/internals.h"

#include <Judy.h>
#include <glib.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

static stepper *fill(stepper *self)
{
    for (reslot_id id = 0; id < self->work->filled; id++) {
        self->insert(self, &self->work->tasks[id]);
    }
    self->moves = 0;
    self->refused = 0;
    return self;
}

typedef struct library {
    stepper base;
    reslot *schedule;
} library;

reslot *stepper_schedule(stepper *allocator) { return ((library *)allocator)->schedule; }

static void library_insert(stepper *self, const steps_task *task)
{
    if (reslot_insert(stepper_schedule(self), task->id, task->start, task->end, NULL) !=
        RESLOT_OK) {
        self->refused++;
        return;
    }
    size_t moves;
    reslot_moves(stepper_schedule(self), &moves);
    self->moves += moves;
}

static void library_delete(stepper *self, const steps_task *task)
{
    reslot_delete(stepper_schedule(self), task->id);
}

static void library_destroy(stepper *self)
{
    reslot_destroy(stepper_schedule(self));
    g_free(self);
}

stepper *stepper_of_allocator(const steps *work, const char *name, const reslot_memory *memory)
{
    library *self = g_new(library, 1);
    self->base = (stepper){work, library_insert, library_delete, library_destroy, 0, 0, 0};
    const reslot_config config = {name, CHURN_LENGTH, work->processors, memory};
    const reslot_status status = reslot_create(&config, &self->schedule);
    g_assert(status == RESLOT_OK);
    return fill(&self->base);
}

typedef struct map {
    stepper base;
    steps_key key;
    void *root;
} map;

static Word_t key_of(const stepper *self, const steps_task *task)
{
    return ((const map *)self)->key == STEPS_BY_ID ? task->id : task->time_key;
}

static void judy_insert(stepper *self, const steps_task *task)
{
    *(Word_t *)JudyLIns(&((map *)self)->root, key_of(self, task), PJE0) = task->id;
}

static void judy_delete(stepper *self, const steps_task *task)
{
    const int deleted = JudyLDel(&((map *)self)->root, key_of(self, task), PJE0);
    g_assert(deleted == 1);
}

static void judy_destroy(stepper *self)
{
    JudyLFreeArray(&((map *)self)->root, PJE0);
    g_free(self);
}

stepper *stepper_of_judy(const steps *work, steps_key key)
{
    map *self = g_new(map, 1);
    *self = (map){{work, judy_insert, judy_delete, judy_destroy, 0, 0, 0}, key, NULL};
    return fill(&self->base);
}

static int compare_words(const void *one, const void *other)
{
    return ((uintptr_t)one > (uintptr_t)other) - ((uintptr_t)one < (uintptr_t)other);
}

static void tsearch_insert(stepper *self, const steps_task *task)
{
    tsearch((void *)key_of(self, task), &((map *)self)->root, compare_words);
}

static void tsearch_delete(stepper *self, const steps_task *task)
{
    tdelete((void *)key_of(self, task), &((map *)self)->root, compare_words);
}

static void keep_key(void *key) { (void)key; }

static void tsearch_destroy(stepper *self)
{
    tdestroy(((map *)self)->root, keep_key);
    g_free(self);
}

stepper *stepper_of_tsearch(const steps *work, steps_key key)
{
    map *self = g_new(map, 1);
    *self = (map){{work, tsearch_insert, tsearch_delete, tsearch_destroy, 0, 0, 0}, key, NULL};
    return fill(&self->base);
}

typedef struct sorted_array {
    stepper base;
    reslot_interval *windows;
    reslot_time *slots, *fresh_slots;
    size_t count;
} sorted_array;

static size_t count_starts_up_to(const sorted_array *self, reslot_time start)
{
    size_t rank = 0;
    for (size_t limit = self->count; rank < limit;) {
        const size_t middle = (rank + limit) / 2;
        if (self->windows[middle].start <= start) {
            rank = middle + 1;
        } else {
            limit = middle;
        }
    }
    return rank;
}

static void shift(sorted_array *self, size_t target, size_t source)
{
    const size_t count = self->count - source;
    memmove(self->windows + target, self->windows + source, count * sizeof *self->windows);
    memmove(self->slots + target, self->slots + source, count * sizeof *self->slots);
    self->count = target + count;
}

static void recompute(sorted_array *self, reslot_time *slots)
{
    const reslot_instance instance = {self->windows, self->count, CHURN_LENGTH, 1};
    const bool feasible = reslot_leftmost(&instance, slots);
    g_assert(feasible);
}

static void leftmost_insert(stepper *base, const steps_task *task)
{
    sorted_array *self = (sorted_array *)base;
    const size_t inserted = count_starts_up_to(self, task->start);
    shift(self, inserted + 1, inserted);
    self->windows[inserted] = (reslot_interval){task->start, task->end};
    reslot_time *fresh = self->fresh_slots;
    recompute(self, fresh);
    self->slots[inserted] = fresh[inserted];
    uint64_t moves = 0;
    for (size_t rank = 0; rank < self->count; rank++) {
        moves += fresh[rank] != self->slots[rank];
    }
    base->moves += moves;
    self->fresh_slots = self->slots;
    self->slots = fresh;
}

static void leftmost_delete(stepper *base, const steps_task *task)
{
    sorted_array *self = (sorted_array *)base;
    const size_t after = count_starts_up_to(self, task->start);
    shift(self, after - 1, after);
}

static void leftmost_destroy(stepper *base)
{
    sorted_array *self = (sorted_array *)base;
    g_free(self->windows);
    g_free(self->slots);
    g_free(self->fresh_slots);
    g_free(self);
}

static int compare_starts(const void *one, const void *other)
{
    const reslot_time left = ((const reslot_interval *)one)->start;
    const reslot_time right = ((const reslot_interval *)other)->start;
    return (left > right) - (left < right);
}

stepper *stepper_of_leftmost(const steps *work)
{
    const size_t count = work->filled;
    sorted_array *self = g_new(sorted_array, 1);
    *self = (sorted_array){{work, leftmost_insert, leftmost_delete, leftmost_destroy, 0, 0, 0},
                           g_new(reslot_interval, count),
                           g_new(reslot_time, count),
                           g_new(reslot_time, count),
                           count};
    for (reslot_id id = 0; id < count; id++) {
        self->windows[id] = (reslot_interval){work->tasks[id].start, work->tasks[id].end};
    }
    qsort(self->windows, count, sizeof *self->windows, compare_starts);
    recompute(self, self->slots);
    return &self->base;
}
