/* The public handle. It checks each request, has the engine plan it, and applies the plan. */
#include "schedule.h"

#include "assertion.h"
#include "engine.h"
#include "reduction.h"

struct reslot {
    reslot_heap *heap;
    const reslot_row *row;
    reslot_store store;
    reslot_plan plan;   /* the one being made */
    reslot_array moves; /* of the last one that succeeded */
};

reslot_store *reslot_store_of(reslot *schedule) { return &schedule->store; }

/* A handle that lacks only its store, or null. */
static reslot *new_handle(reslot_heap *heap, const reslot_row *row)
{
    reslot *schedule = reslot_allocate(heap, sizeof *schedule);
    if (schedule) {
        const reslot_plan plan = reslot_plan_on(heap);
        *schedule = (reslot){.heap = heap, .row = row, .plan = plan, .moves = plan.moves};
    }
    return schedule;
}

static reslot_status check_config(const reslot_config *config)
{
    const reslot_memory *memory = config->memory;
    if (!reslot_row_named(config->allocator) || config->length < 1 ||
        (memory && !(memory->allocate && memory->release))) {
        return RESLOT_BAD_ARGUMENT;
    }
    if (config->length > RESLOT_TIME_MAX || config->processors > RESLOT_PROCESSORS_MAX) {
        return RESLOT_OUT_OF_RANGE;
    }
    return RESLOT_OK;
}

static reslot_status init_store(reslot *schedule, const reslot_config *config)
{
    const reslot_row *row = schedule->row;
    const uint32_t processors = config->processors ? config->processors : 1;
    if (processors > 1 && !row->allocator.multiprocessor) {
        return reslot_reduction_init(&schedule->store, schedule->heap, config->length, processors,
                                     row);
    }
    return reslot_store_init(&schedule->store, schedule->heap, config->length, processors,
                             row->engine, row->variant);
}

reslot_status reslot_create(const reslot_config *config, reslot **schedule)
{
    reslot_status status = check_config(config);
    if (status != RESLOT_OK) {
        return status;
    }
    const reslot_heap first = reslot_heap_over(config->memory);
    reslot_heap *heap = reslot_allocate(&first, sizeof *heap);
    if (!heap) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *heap = first;
    reslot *made = new_handle(heap, reslot_row_named(config->allocator));
    status = made ? init_store(made, config) : RESLOT_OUT_OF_MEMORY;
    if (status != RESLOT_OK) {
        reslot_release(&first, made, sizeof *made);
        reslot_release(&first, heap, sizeof *heap);
        return status;
    }
    *schedule = made;
    return RESLOT_OK;
}

void reslot_destroy(reslot *schedule)
{
    if (!schedule) {
        return;
    }
    reslot_heap *heap = schedule->heap;
    RESLOT_ASSERT(heap->schedules > 0);
    reslot_store_clear(&schedule->store);
    reslot_array_clear(&schedule->plan.moves);
    reslot_array_clear(&schedule->moves);
    reslot_release(heap, schedule, sizeof *schedule);
    if (--heap->schedules == 0) {
        const reslot_heap last = *heap;
        reslot_release(&last, heap, sizeof *heap);
    }
}

reslot_status reslot_snapshot(const reslot *schedule, reslot **copy)
{
    reslot *made = new_handle(schedule->heap, schedule->row);
    const reslot_status status =
        made ? reslot_store_copy(&schedule->store, &made->store) : RESLOT_OUT_OF_MEMORY;
    if (status != RESLOT_OK) {
        reslot_release(schedule->heap, made, sizeof *made);
        return status;
    }
    made->plan.budget = schedule->plan.budget;
    made->heap->schedules++;
    *copy = made;
    return RESLOT_OK;
}

static bool in_range(reslot_time time)
{
    return -RESLOT_TIME_MAX <= time && time <= RESLOT_TIME_MAX;
}

static reslot_status check_request(const reslot_store *store, const reslot_task *task)
{
    if (!reslot_store_expect(store, task)) {
        return RESLOT_DUPLICATE_ID;
    }
    if (!in_range(task->start) || !in_range(task->end) || !in_range(task->slot)) {
        return RESLOT_OUT_OF_RANGE;
    }
    return task->end < task->start ? RESLOT_BAD_ARGUMENT : RESLOT_OK;
}

static bool in_domain(const reslot *schedule, const reslot_task *task)
{
    const reslot_domain domain = schedule->row->allocator.domain;
    if (domain == RESLOT_EQUAL_WINDOWS) {
        return reslot_store_windows_span(&schedule->store, task->end - task->start);
    }
    reslot_interval part = {task->start, task->end};
    return domain != RESLOT_ALIGNED_WINDOWS ||
           (schedule->row->engine->align(schedule->store.length, &part) &&
            part.start == task->start && part.end == task->end);
}

static reslot_status plan_insertion(reslot *schedule, reslot_task task)
{
    const reslot_store *store = &schedule->store;
    reslot_status status = check_request(store, &task);
    if (status != RESLOT_OK) {
        return status;
    }
    if (task.end - task.start < store->length) {
        return RESLOT_INFEASIBLE;
    }
    if (!in_domain(schedule, &task)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    reslot_plan *plan = &schedule->plan;
    plan->task = task;
    plan->moves.count = 0;
    status = store->engine->plan(store, plan);
    RESLOT_ASSERT(plan->task.id == task.id && plan->task.start == task.start &&
                  plan->task.end == task.end);
    RESLOT_ASSERT(status != RESLOT_OK || plan->moves.count <= reslot_store_count(store));
    return status == RESLOT_OK && plan->moves.count > plan->budget ? RESLOT_OVER_BUDGET : status;
}

static reslot_status plan_load(reslot *schedule, const reslot_task *task)
{
    const reslot_store *store = &schedule->store;
    const reslot_status status = check_request(store, task);
    if (status != RESLOT_OK) {
        return status;
    }
    const reslot_interval slot = {task->slot, task->slot + store->length};
    reslot_time gap;
    if (task->processor >= store->processors || slot.start < task->start || slot.end > task->end ||
        !reslot_store_first_gap(store, task->processor, slot, &gap)) {
        return RESLOT_INVALID_SLOT;
    }
    if (!in_domain(schedule, task)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    schedule->plan.task = *task;
    schedule->plan.moves.count = 0;
    return store->engine->admit ? store->engine->admit(store, task) : RESLOT_OK;
}

/* On success, shows the plan to the caller. The old moves lend their memory to the next plan. */
static reslot_status report(reslot *schedule, reslot_status status, reslot_task *placed)
{
    if (status == RESLOT_OK) {
        const reslot_array old = schedule->moves;
        schedule->moves = schedule->plan.moves;
        schedule->plan.moves = old;
        if (placed) {
            *placed = schedule->plan.task;
        }
    }
    return status;
}

static reslot_status apply(reslot *schedule, reslot_status planned)
{
    return planned == RESLOT_OK ? reslot_store_apply(&schedule->store, &schedule->plan) : planned;
}

reslot_status reslot_preview(reslot *schedule, reslot_id id, reslot_time start, reslot_time end,
                             reslot_task *placed)
{
    const reslot_task task = {.id = id, .start = start, .end = end};
    return report(schedule, plan_insertion(schedule, task), placed);
}

reslot_status reslot_insert(reslot *schedule, reslot_id id, reslot_time start, reslot_time end,
                            reslot_task *placed)
{
    const reslot_task task = {.id = id, .start = start, .end = end};
    return report(schedule, apply(schedule, plan_insertion(schedule, task)), placed);
}

reslot_status reslot_load(reslot *schedule, const reslot_task *task)
{
    return report(schedule, apply(schedule, plan_load(schedule, task)), NULL);
}

reslot_status reslot_delete(reslot *schedule, reslot_id id)
{
    return reslot_store_remove(&schedule->store, id);
}

void reslot_set_budget(reslot *schedule, size_t most) { schedule->plan.budget = most; }

const reslot_move *reslot_moves(const reslot *schedule, size_t *count)
{
    *count = schedule->moves.count;
    return schedule->moves.items;
}

size_t reslot_count(const reslot *schedule) { return reslot_store_count(&schedule->store); }

static bool show(const reslot_entry *entry, reslot_task *task)
{
    if (entry) {
        *task = reslot_entry_task(entry);
    }
    return entry != NULL;
}

reslot_status reslot_find(const reslot *schedule, reslot_id id, reslot_task *task)
{
    return show(reslot_store_find(&schedule->store, id), task) ? RESLOT_OK : RESLOT_UNKNOWN_ID;
}

bool reslot_first(const reslot *schedule, reslot_task *task)
{
    reslot_cursor cursor;
    return show(reslot_tree_at(&schedule->store.by_slot, 0, &cursor), task);
}

bool reslot_next(const reslot *schedule, reslot_task *task)
{
    reslot_cursor cursor;
    const reslot_key key = {task->slot, task->processor};
    const bool still_there = reslot_tree_find(&schedule->store.by_slot, key, &cursor);
    return show(still_there ? reslot_cursor_next(&cursor) : reslot_cursor_entry(&cursor), task);
}
