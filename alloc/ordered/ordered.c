/*
 * The allocator that keeps slots in window order. It puts the new task at its rank, wherever in the
 * insertion range it is in the way of the fewest others, and pushes those aside.
 */
#include "../assertion.h"
#include "../engine.h"
#include "../fa/fa.h"

typedef struct pushing {
    reslot_time slot, length;
    size_t pushes;
} pushing;

/* Slots never crowd together, so if any in a run is clear of the pushing, the last one is. */
static bool ends_clear(const reslot_summary *run, void *context)
{
    pushing *push = context;
    const reslot_time needed = (reslot_time)(push->pushes + run->count) * push->length;
    const bool clear = run->values[RESLOT_LAST_SLOT] - push->slot >= needed;
    push->pushes += clear ? 0 : run->count;
    return clear;
}

static size_t count_pushed_right(reslot_cursor first, reslot_time slot)
{
    pushing push = {slot, first.tree->length, 0};
    reslot_cursor_search(&first, ends_clear, &push);
    return push.pushes;
}

/* For ever more pushes to the left, tries the earliest slot that they allow. */
static reslot_time least_disturbing_slot(const reslot_cursor *at_rank, reslot_interval range)
{
    const reslot_time length = at_rank->tree->length;
    reslot_cursor cursor = *at_rank;
    reslot_time best = range.start;
    size_t fewest = SIZE_MAX;
    for (size_t left = 0; left < fewest; left++) {
        const reslot_entry *staying = reslot_cursor_previous(&cursor);
        const reslot_time slot =
            staying ? reslot_max(range.start, staying->slot + (reslot_time)(left + 1) * length)
                    : range.start;
        if (slot + length <= range.end) {
            const size_t pushes = left + count_pushed_right(*at_rank, slot);
            best = pushes < fewest ? slot : best;
            fewest = pushes < fewest ? pushes : fewest;
        }
        if (slot == range.start) {
            break;
        }
    }
    return best;
}

/* Pushes the slots on one side of the cursor clear of the new one. */
static reslot_status push_aside(const reslot_store *store, reslot_cursor cursor,
                                reslot_direction direction, reslot_plan *plan)
{
    RESLOT_ASSERT(direction != RESLOT_BOTH);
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
    reslot_tree_at(&store->by_slot, rank, &cursor);
    plan->task.slot = least_disturbing_slot(&cursor, range);
    RESLOT_ASSERT(range.start <= plan->task.slot && plan->task.slot + store->length <= range.end);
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
