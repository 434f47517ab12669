/*
 * A closing takes the tasks in its time out of a draft, and inserts them again one by one. If all
 * of them fit, so does each part of them, so this is as exact as an insertion is.
 */
#include "../sort.h"
#include "draft.h"
#include "live.h"

typedef struct closing {
    const reslot_store *store;
    reslot *draft;
    reslot_array evicted; /* of reslot_task */
    reslot_array touched; /* of reslot_id: all that went anywhere, some of them several times */
} closing;

static reslot_status list_evicted(closing *self, reslot_interval time)
{
    const reslot_store *store = self->store;
    const reslot_time length = store->length - reslot_padding(store);
    reslot_cursor cursor;
    for (const reslot_entry *entry = reslot_store_seek(store, time.start - length + 1, &cursor);
         entry && entry->slot < time.end; entry = reslot_cursor_next(&cursor)) {
        if (reslot_is_fixed(store, entry)) {
            return RESLOT_INFEASIBLE;
        }
        reslot_task *task = reslot_array_extend(&self->evicted, 1);
        if (!task) {
            return RESLOT_OUT_OF_MEMORY;
        }
        *task = reslot_entry_task(entry);
    }
    return RESLOT_OK;
}

static bool is_more_urgent(const void *one, const void *other)
{
    const reslot_task *first = one;
    const reslot_task *second = other;
    if (first->end != second->end) {
        return first->end < second->end;
    }
    return first->slot != second->slot ? first->slot < second->slot
                                       : first->processor < second->processor;
}

static reslot_status put_back(closing *self, const reslot_task *task)
{
    reslot_plan *plan = &self->draft->plan;
    plan->task = *task;
    plan->moves.count = 0;
    plan->budget = RESLOT_NO_BUDGET; /* only the sum counts, and one move can undo another */
    const reslot_status status = reslot_live_plan(&self->draft->store, plan);
    if (status != RESLOT_OK) {
        return status;
    }
    reslot_id *ids = reslot_array_extend(&self->touched, plan->moves.count + 1);
    if (!ids) {
        return RESLOT_OUT_OF_MEMORY;
    }
    const reslot_move *moves = plan->moves.items;
    for (size_t index = 0; index < plan->moves.count; index++) {
        ids[index] = moves[index].id;
    }
    ids[plan->moves.count] = task->id;
    return reslot_store_apply(&self->draft->store, plan);
}

static reslot_status rearrange(closing *self, reslot_interval time)
{
    reslot_store *draft = &self->draft->store;
    reslot_task *evicted = self->evicted.items;
    reslot_status status = reslot_rules_create(draft) && reslot_rules_close(draft->rules, time)
                               ? RESLOT_OK
                               : RESLOT_OUT_OF_MEMORY;
    for (size_t index = 0; status == RESLOT_OK && index < self->evicted.count; index++) {
        status = reslot_store_remove(draft, evicted[index].id);
    }
    reslot_sort(evicted, self->evicted.count, sizeof *evicted, is_more_urgent);
    for (size_t index = 0; status == RESLOT_OK && index < self->evicted.count; index++) {
        status = put_back(self, &evicted[index]);
    }
    return status;
}

static bool is_less(const void *one, const void *other)
{
    return *(const reslot_id *)one < *(const reslot_id *)other;
}

static reslot_status list_moves(closing *self, reslot_plan *plan)
{
    reslot_id *ids = self->touched.items;
    reslot_sort(ids, self->touched.count, sizeof *ids, is_less);
    for (size_t index = 0; index < self->touched.count; index++) {
        const reslot_entry *from = reslot_store_find(self->store, ids[index]);
        const reslot_entry *to = reslot_store_find(&self->draft->store, ids[index]);
        const reslot_move move = {ids[index], from->slot, to->slot, (uint32_t)from->processor,
                                  (uint32_t)to->processor};
        if ((index == 0 || ids[index] != ids[index - 1]) && !reslot_plan_move(plan, move)) {
            return RESLOT_OUT_OF_MEMORY;
        }
    }
    return plan->moves.count > plan->budget ? RESLOT_OVER_BUDGET : RESLOT_OK;
}

static reslot_status close_time(reslot *schedule, reslot_interval time, bool for_real)
{
    if (!reslot_in_range(time.start) || !reslot_in_range(time.end)) {
        return RESLOT_OUT_OF_RANGE;
    }
    if (time.end < time.start) {
        return RESLOT_BAD_ARGUMENT;
    }
    if (!reslot_is_live(schedule)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    schedule->plan.moves.count = 0;
    if (time.end == time.start) {
        return RESLOT_OK;
    }
    closing self = {.store = &schedule->store,
                    .evicted = reslot_array_of(schedule->heap, sizeof(reslot_task)),
                    .touched = reslot_array_of(schedule->heap, sizeof(reslot_id))};
    reslot_status status = list_evicted(&self, time);
    status = status == RESLOT_OK ? reslot_snapshot(schedule, &self.draft) : status;
    status = status == RESLOT_OK ? rearrange(&self, time) : status;
    status = status == RESLOT_OK ? list_moves(&self, &schedule->plan) : status;
    reslot_end_draft(schedule, self.draft, status == RESLOT_OK && for_real);
    reslot_array_clear(&self.evicted);
    reslot_array_clear(&self.touched);
    return status;
}

reslot_status reslot_close(reslot *schedule, reslot_time start, reslot_time end)
{
    return reslot_report(schedule, close_time(schedule, (reslot_interval){start, end}, true), NULL);
}

reslot_status reslot_preview_close(reslot *schedule, reslot_time start, reslot_time end)
{
    return reslot_report(schedule, close_time(schedule, (reslot_interval){start, end}, false),
                         NULL);
}
