/*
 * An allocator of one's own, in C. It recomputes Leftmost at each insertion. This file is a
 * libFuzzer target or, with AS_LIBRARY defined, a shared object for `reslot fuzz --library`.
 */
#include <reslot_fuzz.h>

#include <stdlib.h>
#include <string.h>

typedef struct schedule {
    reslot_time length;
    reslot_task *tasks; /* in window order */
    size_t count, capacity;
} schedule;

static void *create(reslot_time length, uint32_t processors)
{
    (void)processors; /* always 1 for an allocator like `ordered` */
    schedule *self = (schedule *)calloc(1, sizeof *self);
    if (self == NULL) {
        abort();
    }
    self->length = length;
    return self;
}

static void destroy(void *opaque)
{
    free(((schedule *)opaque)->tasks);
    free(opaque);
}

/* The number of tasks if there is none with this id. */
static size_t rank_of(const schedule *self, reslot_id id)
{
    size_t rank = 0;
    while (rank < self->count && self->tasks[rank].id != id) {
        rank++;
    }
    return rank;
}

static bool add_at(schedule *self, size_t rank, const reslot_task *task)
{
    if (self->count == self->capacity) {
        const size_t capacity = 2 * self->capacity + 8;
        reslot_task *grown = (reslot_task *)realloc(self->tasks, capacity * sizeof *task);
        if (grown == NULL) {
            return false;
        }
        self->tasks = grown;
        self->capacity = capacity;
    }
    memmove(&self->tasks[rank + 1], &self->tasks[rank], (self->count++ - rank) * sizeof *task);
    self->tasks[rank] = *task;
    return true;
}

static void remove_at(schedule *self, size_t rank)
{
    memmove(&self->tasks[rank], &self->tasks[rank + 1],
            (--self->count - rank) * sizeof *self->tasks);
}

static reslot_time earliest_slot(const reslot_task *task, reslot_time free_from)
{
    return task->start > free_from ? task->start : free_from;
}

static bool fits(const schedule *self)
{
    reslot_time free_from = -RESLOT_TIME_MAX;
    for (size_t rank = 0; rank < self->count; rank++) {
        free_from = earliest_slot(&self->tasks[rank], free_from) + self->length;
        if (free_from > self->tasks[rank].end) {
            return false;
        }
    }
    return true;
}

static reslot_status insert(void *opaque, reslot_task *task, reslot_move *moves, size_t *move_count)
{
    schedule *self = (schedule *)opaque;
    if (rank_of(self, task->id) < self->count) {
        return RESLOT_DUPLICATE_ID;
    }
    size_t new_rank = 0;
    while (new_rank < self->count && self->tasks[new_rank].start <= task->start) {
        new_rank++;
    }
    if (!add_at(self, new_rank, task)) {
        return RESLOT_OUT_OF_MEMORY;
    }
    if (!fits(self)) {
        remove_at(self, new_rank);
        return RESLOT_INFEASIBLE;
    }
    reslot_time free_from = -RESLOT_TIME_MAX;
    for (size_t rank = 0; rank < self->count; rank++) {
        reslot_task *held = &self->tasks[rank];
        const reslot_time slot = earliest_slot(held, free_from);
        if (rank != new_rank && slot != held->slot) {
            moves[(*move_count)++] = (reslot_move){.id = held->id, .slot = slot};
        }
        held->slot = slot;
        free_from = slot + self->length;
    }
    *task = self->tasks[new_rank];
    return RESLOT_OK;
}

static reslot_status remove_task(void *opaque, reslot_id id)
{
    schedule *self = (schedule *)opaque;
    const size_t rank = rank_of(self, id);
    if (rank == self->count) {
        return RESLOT_UNKNOWN_ID;
    }
    remove_at(self, rank);
    return RESLOT_OK;
}

static const reslot_fuzz_allocator leftmost = {.like = "ordered",
                                               .create = create,
                                               .destroy = destroy,
                                               .insert = insert,
                                               .remove = remove_task};

#ifdef AS_LIBRARY
RESLOT_FUZZ_EXPORT(leftmost)
#else
RESLOT_FUZZ_TARGET(leftmost)
#endif
