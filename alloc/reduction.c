#include "reduction.h"

#include "assertion.h"

#include <string.h>

typedef struct reduction {
    const reslot_row *row;
    reslot_time scale; /* the paper's k */
    reslot_store inner;
    reslot_plan pending; /* the inner plan behind the outer one last made */
} reduction;

/* Starts the pending plan with the short version of a task. */
static reslot_status shorten(reduction *self, const reslot_task *task)
{
    const reslot_time most = RESLOT_TIME_MAX / self->scale;
    if (task->start < -most || task->end > most) {
        return RESLOT_OUT_OF_RANGE;
    }
    const reslot_time length = self->inner.length;
    reslot_interval window = {task->start * self->scale,
                              (task->end - length) * self->scale + length};
    if (self->row->allocator.domain == RESLOT_ALIGNED_WINDOWS) {
        /* There is an aligned part: the window starts on the grid, and holds a task. */
        const bool aligned = self->row->engine->align(length, &window);
        RESLOT_ASSERT(aligned);
    }
    self->pending.task = (reslot_task){.id = task->id, .start = window.start, .end = window.end};
    self->pending.moves.count = 0;
    return RESLOT_OK;
}

/* A processor that is free for a task at `slot`: `preferred` if it is, or else the first. */
static uint32_t free_processor(const reslot_store *store, const reslot_tree *slots,
                               reslot_time slot, uint32_t preferred)
{
    uint8_t busy[RESLOT_PROCESSORS_MAX / 8];
    memset(busy, 0, (store->processors + 7) / 8);
    reslot_cursor cursor;
    const reslot_key first = {slot - store->length + 1, 0};
    for (const reslot_entry *other = reslot_tree_seek(slots, first, &cursor);
         other && other->slot < slot + store->length; other = reslot_cursor_next(&cursor)) {
        busy[other->processor / 8] |= (uint8_t)(1U << other->processor % 8);
    }
    uint32_t choice = preferred;
    for (uint32_t next = 0; busy[choice / 8] >> choice % 8 & 1; next++) {
        choice = next;
    }
    RESLOT_ASSERT(choice < store->processors); /* at most 2k - 2 < p others overlap the slot */
    return choice;
}

/* Lists the tasks whose real start changes, and takes them out of `slots`. */
static bool deallocate(const reduction *self, reslot_tree *slots, const reslot_store *store,
                       reslot_plan *plan)
{
    const reslot_move *inner = self->pending.moves.items;
    for (size_t index = 0; index < self->pending.moves.count; index++) {
        const reslot_task task = reslot_entry_task(reslot_store_find(store, inner[index].id));
        const reslot_time slot = reslot_floor_divide(inner[index].slot, self->scale);
        if (slot == task.slot) {
            continue;
        }
        const reslot_move move = {task.id, task.slot, slot, task.processor, task.processor};
        reslot_cursor cursor;
        reslot_tree_seek(slots, (reslot_key){task.slot, task.processor}, &cursor);
        if (!reslot_plan_move(plan, move) || !reslot_tree_remove(slots, &cursor)) {
            return false;
        }
    }
    return true;
}

static bool reallocate(reslot_tree *slots, const reslot_store *store, reslot_plan *plan)
{
    reslot_move *moves = plan->moves.items;
    for (size_t index = 0; index < plan->moves.count; index++) {
        reslot_move *move = &moves[index];
        move->processor = free_processor(store, slots, move->slot, move->from_processor);
        const reslot_entry entry = {.slot = move->slot, .processor = move->processor};
        reslot_cursor cursor;
        reslot_tree_seek(slots, (reslot_key){move->slot, move->processor}, &cursor);
        if (!reslot_tree_insert(slots, &cursor, &entry)) {
            return false;
        }
    }
    RESLOT_ASSERT(slots->count == reslot_store_count(store)); /* every mover is back */
    plan->task.processor = free_processor(store, slots, plan->task.slot, 0);
    return true;
}

static reslot_status plan_reduced(const reslot_store *store, reslot_plan *plan)
{
    reduction *self = store->state;
    RESLOT_ASSERT(reslot_store_count(&self->inner) == reslot_store_count(store));
    reslot_status status = shorten(self, &plan->task);
    if (status == RESLOT_OK) {
        status = self->inner.engine->plan(&self->inner, &self->pending);
    }
    if (status != RESLOT_OK) {
        /* That the short tasks do not fit on one processor proves nothing about the real ones. */
        return status == RESLOT_INFEASIBLE ? RESLOT_TOO_TIGHT : status;
    }
    plan->task.slot = reslot_floor_divide(self->pending.task.slot, self->scale);
    reslot_tree slots = reslot_tree_copy(&store->by_slot);
    const bool placed = deallocate(self, &slots, store, plan) && reallocate(&slots, store, plan);
    reslot_tree_clear(&slots);
    return placed ? RESLOT_OK : RESLOT_OUT_OF_MEMORY;
}

/* Gives the short task the first free slot that starts within `starts`, if its engine agrees. */
static bool admit_within(reduction *self, reslot_interval starts)
{
    const reslot_store *inner = &self->inner;
    reslot_task *task = &self->pending.task;
    const reslot_interval room = {reslot_max(starts.start, task->start),
                                  reslot_min(starts.end + inner->length, task->end)};
    return starts.start <= starts.end && reslot_store_first_gap(inner, 0, room, &task->slot) &&
           (!inner->engine->admit || inner->engine->admit(inner, task) == RESLOT_OK);
}

static reslot_status admit_reduced(const reslot_store *store, const reslot_task *task)
{
    reduction *self = store->state;
    const reslot_status status = shorten(self, task);
    if (status != RESLOT_OK) {
        return status;
    }
    const reslot_time first = task->slot * self->scale;
    const reslot_time last = first + self->scale - 1;
    /* Engines for aligned windows take only slots on the grid of task lengths. */
    const reslot_time first_on_grid = -reslot_floor_divide(-first, store->length) * store->length;
    const bool admitted = admit_within(self, (reslot_interval){first, last}) ||
                          admit_within(self, (reslot_interval){first_on_grid, last});
    return admitted ? RESLOT_OK : RESLOT_OUTSIDE_DOMAIN;
}

static reslot_status follow_addition(reslot_store *store, const reslot_plan *plan)
{
    reduction *self = store->state;
    RESLOT_ASSERT(self->pending.task.id == plan->task.id);
    return reslot_store_apply(&self->inner, &self->pending);
}

static reslot_status follow_removal(reslot_store *store, const reslot_task *task)
{
    reduction *self = store->state;
    return reslot_store_remove(&self->inner, task->id);
}

/* Gives `store` its state, which takes over `inner` or else clears it. */
static reslot_status attach(reslot_store *store, const reslot_row *row, reslot_store *inner)
{
    reduction *self = reslot_allocate(store->heap, sizeof *self);
    if (!self) {
        reslot_store_clear(inner);
        return RESLOT_OUT_OF_MEMORY;
    }
    *self = (reduction){row, (store->processors + 1) / 2, *inner, reslot_plan_on(store->heap)};
    store->state = self;
    return RESLOT_OK;
}

static reslot_status snapshot_reduced(const reslot_store *store, reslot_store *copy)
{
    const reduction *self = store->state;
    reslot_store inner;
    const reslot_status status = reslot_store_copy(&self->inner, &inner);
    return status == RESLOT_OK ? attach(copy, self->row, &inner) : status;
}

static void destroy_reduced(reslot_store *store)
{
    reduction *self = store->state;
    reslot_store_clear(&self->inner);
    reslot_array_clear(&self->pending.moves);
    reslot_release(store->heap, self, sizeof *self);
}

static const reslot_engine reduction_engine = {
    .plan = plan_reduced,
    .admit = admit_reduced,
    .snapshot = snapshot_reduced,
    .destroy = destroy_reduced,
    .added = follow_addition,
    .removed = follow_removal,
};

reslot_status reslot_reduction_init(reslot_store *store, const reslot_heap *heap,
                                    reslot_time length, uint32_t processors, const reslot_row *row)
{
    reslot_store inner;
    reslot_status status = reslot_store_init(store, heap, length, processors, &reduction_engine, 0);
    if (status == RESLOT_OK) {
        status = reslot_store_init(&inner, heap, length, 1, row->engine, row->variant);
    }
    return status == RESLOT_OK ? attach(store, row, &inner) : status;
}
