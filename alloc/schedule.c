/* The public handle. It checks each request, has the engine plan it, and applies the plan. */
#include "schedule.h"

#include "assertion.h"
#include "live/live.h"
#include "reduction.h"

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
    reslot_rules_destroy(&schedule->store);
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
    if (!reslot_rules_copy(&schedule->store, &made->store)) {
        reslot_destroy(made);
        return RESLOT_OUT_OF_MEMORY;
    }
    *copy = made;
    return RESLOT_OK;
}

reslot_status reslot_take_window(const reslot_store *store, reslot_task *task)
{
    const reslot_time padding = reslot_padding(store);
    if (!reslot_in_range(task->start) || !reslot_in_range(task->end) ||
        !reslot_in_range(task->slot) || task->end > RESLOT_TIME_MAX - padding) {
        return RESLOT_OUT_OF_RANGE;
    }
    if (task->end < task->start) {
        return RESLOT_BAD_ARGUMENT;
    }
    task->end += padding;
    return RESLOT_OK;
}

static reslot_status check_request(const reslot_store *store, reslot_task *task)
{
    return reslot_store_expect(store, task) ? reslot_take_window(store, task) : RESLOT_DUPLICATE_ID;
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
    status = store->rules ? reslot_live_plan(store, plan) : store->engine->plan(store, plan);
    RESLOT_ASSERT(plan->task.id == task.id && plan->task.start == task.start &&
                  plan->task.end == task.end);
    RESLOT_ASSERT(status != RESLOT_OK || plan->moves.count <= reslot_store_count(store));
    return status == RESLOT_OK && plan->moves.count > plan->budget ? RESLOT_OVER_BUDGET : status;
}

static reslot_status plan_load(reslot *schedule, reslot_task *task)
{
    const reslot_store *store = &schedule->store;
    const reslot_status status = check_request(store, task);
    if (status != RESLOT_OK) {
        return status;
    }
    const reslot_interval slot = {task->slot, task->slot + store->length};
    reslot_time gap;
    if (task->processor >= store->processors || slot.start < task->start || slot.end > task->end ||
        reslot_next_start(store, slot.start) != slot.start ||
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

/* The old moves lend their memory to the next plan. */
reslot_status reslot_report(reslot *schedule, reslot_status status, reslot_task *placed)
{
    if (status == RESLOT_OK) {
        const reslot_array old = schedule->moves;
        schedule->moves = schedule->plan.moves;
        schedule->plan.moves = old;
        if (placed) {
            *placed = schedule->plan.task;
            placed->end -= reslot_padding(&schedule->store);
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
    return reslot_report(schedule, plan_insertion(schedule, task), placed);
}

reslot_status reslot_insert(reslot *schedule, reslot_id id, reslot_time start, reslot_time end,
                            reslot_task *placed)
{
    const reslot_task task = {.id = id, .start = start, .end = end};
    return reslot_report(schedule, apply(schedule, plan_insertion(schedule, task)), placed);
}

reslot_status reslot_load(reslot *schedule, const reslot_task *task)
{
    reslot_task loaded = *task;
    return reslot_report(schedule, apply(schedule, plan_load(schedule, &loaded)), NULL);
}

reslot_status reslot_delete(reslot *schedule, reslot_id id)
{
    reslot_store *store = &schedule->store;
    return store->rules ? reslot_live_remove(store, id) : reslot_store_remove(store, id);
}

void reslot_set_budget(reslot *schedule, size_t most) { schedule->plan.budget = most; }
