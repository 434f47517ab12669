/* An update takes the task out of a draft, and inserts it again with its new window. */
#include "draft.h"
#include "live.h"

/* `plan->task` has the new window and the old place. A pin belongs to the place, and so stays. */
static reslot_status replace(reslot_store *draft, reslot_plan *plan, bool stays)
{
    reslot_status status = reslot_store_remove(draft, plan->task.id);
    if (status == RESLOT_OK && !stays) {
        status = reslot_live_plan(draft, plan);
    }
    return status == RESLOT_OK && plan->moves.count > plan->budget ? RESLOT_OVER_BUDGET : status;
}

static reslot_status update(reslot *schedule, reslot_task task, bool for_real)
{
    const reslot_store *store = &schedule->store;
    const reslot_entry *entry = reslot_store_find(store, task.id);
    reslot_status status = entry ? reslot_take_window(store, &task) : RESLOT_UNKNOWN_ID;
    if (status != RESLOT_OK) {
        return status;
    }
    if (!reslot_is_live(schedule)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const bool stays = task.start <= entry->slot && entry->slot <= task.end - store->length;
    if (!stays && reslot_is_fixed(store, entry)) {
        return RESLOT_INFEASIBLE;
    }
    reslot_plan *plan = &schedule->plan;
    plan->task =
        (reslot_task){task.id, task.start, task.end, entry->slot, (uint32_t)entry->processor};
    plan->moves.count = 0;
    reslot *draft = NULL;
    status = reslot_snapshot(schedule, &draft);
    status = status == RESLOT_OK ? replace(&draft->store, plan, stays) : status;
    if (status == RESLOT_OK && for_real) {
        status = reslot_store_apply(&draft->store, plan);
    }
    reslot_end_draft(schedule, draft, status == RESLOT_OK && for_real);
    return status;
}

reslot_status reslot_update(reslot *schedule, reslot_id id, reslot_time start, reslot_time end,
                            reslot_task *placed)
{
    const reslot_task task = {.id = id, .start = start, .end = end};
    return reslot_report(schedule, update(schedule, task, true), placed);
}

reslot_status reslot_preview_update(reslot *schedule, reslot_id id, reslot_time start,
                                    reslot_time end, reslot_task *placed)
{
    const reslot_task task = {.id = id, .start = start, .end = end};
    return reslot_report(schedule, update(schedule, task, false), placed);
}
