/*
 * The allocator that keeps slots in window order. It puts the new task at its rank, as close
 * behind the slot before as the insertion range allows, and pushes the others aside.
 */
#include "../engine.h"
#include "../fa/fa.h"
#include "solutions.h"

/* Pushes the slots on one side of the cursor clear of the new one. */
static reslot_status push_aside(const reslot_store *store, reslot_cursor cursor,
                                reslot_direction direction, reslot_plan *plan)
{
    const bool right = direction == RESLOT_RIGHT;
    const reslot_entry *entry =
        right ? reslot_cursor_entry(&cursor) : reslot_cursor_previous(&cursor);
    reslot_time slot = plan->task.slot;
    while (entry) {
        slot += right ? store->length : -store->length;
        if (right ? entry->slot >= slot : entry->slot <= slot) {
            break;
        }
        if (slot < entry->start || slot > entry->end - store->length) {
            return RESLOT_TOO_TIGHT;
        }
        if (!reslot_plan_move(plan, (reslot_move){entry->id, entry->slot, slot, 0, 0})) {
            return RESLOT_OUT_OF_MEMORY;
        }
        entry = right ? reslot_cursor_next(&cursor) : reslot_cursor_previous(&cursor);
    }
    return RESLOT_OK;
}

static reslot_status plan_ordered(const reslot_store *store, reslot_plan *plan)
{
    const reslot_interval window = {plan->task.start, plan->task.end};
    const size_t rank = reslot_window_rank(store, window);
    const reslot_interval range = reslot_insertion_range_at(store, window, rank);
    if (range.end - range.start < store->length) {
        return RESLOT_INFEASIBLE;
    }
    reslot_cursor cursor;
    const reslot_entry *before = rank ? reslot_tree_at(&store->by_slot, rank - 1, &cursor) : NULL;
    plan->task.slot =
        before ? reslot_snap(before->slot + store->length, store->length, range) : range.start;

    reslot_tree_at(&store->by_slot, rank, &cursor);
    reslot_status status = push_aside(store, cursor, RESLOT_RIGHT, plan);
    if (status == RESLOT_OK) {
        status = push_aside(store, cursor, RESLOT_LEFT, plan);
    }
    if (status != RESLOT_TOO_TIGHT) {
        return status;
    }
    /* A push left its window, so slots were loaded out of order. FA solves any state. */
    plan->moves.count = 0;
    return reslot_fa_plan(store, plan, NULL);
}

const reslot_engine reslot_ordered_engine = {.plan = plan_ordered, .ranks_windows = true};
