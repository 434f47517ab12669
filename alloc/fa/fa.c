/* FA's Insert, LargeWindow and SmallWindow. */
#include "fa.h"

#include "../engine.h"
#include "../ordered/solutions.h"

bool reslot_large_window(reslot_insert_state *state, size_t block)
{
    const reslot_interval window = {state->task.start, state->task.end};
    return reslot_jump(state, &state->task, block, window, RESLOT_BOTH,
                       reslot_large_window_jumps(block));
}

bool reslot_small_window(reslot_insert_state *state, size_t block, reslot_interval range)
{
    const reslot_time length = state->store->length;
    reslot_cursor cursor;
    const reslot_entry *next = reslot_tree_at(&state->store->by_slot, state->rank, &cursor);
    const reslot_entry *previous = reslot_cursor_previous(&cursor);
    /* The paper's a and b. A missing neighbour lies at infinity. */
    const reslot_time late = reslot_snap(next ? next->slot - length : INT64_MAX, length, range);
    const reslot_time early =
        reslot_snap(previous ? previous->slot + length : INT64_MIN, length, range);

    if (reslot_push(state, block, late)) {
        return true;
    }
    reslot_insert_state_restore(state);
    if (!state->out_of_memory && reslot_push(state, block, early)) {
        return true;
    }
    reslot_insert_state_restore(state);
    return false;
}

/* The paper's c >= 7/e + 4, which is 2c >= 7m + 8. */
static bool window_is_large(const reslot_insert_state *state, size_t block)
{
    const uint64_t span = (uint64_t)(state->task.end - state->task.start);
    return 2 * span / (uint64_t)state->store->length >= 7 * (uint64_t)block + 8;
}

static reslot_status insert(reslot_insert_state *state, reslot_plan *plan)
{
    const reslot_store *store = state->store;
    const reslot_interval window = {state->task.start, state->task.end};
    const reslot_interval range = reslot_insertion_range_at(store, window, state->rank);
    if (range.end - range.start < store->length) {
        return RESLOT_INFEASIBLE;
    }
    const size_t count = reslot_store_count(store) + 1;
    for (size_t block = 1; block <= 2 * count; block *= 2) {
        reslot_insert_state_restore(state);
        state->report.block = block;
        const bool solved = window_is_large(state, block)
                                ? reslot_large_window(state, block)
                                : reslot_small_window(state, block, range);
        if (state->out_of_memory) {
            return RESLOT_OUT_OF_MEMORY;
        }
        if (solved) {
            return reslot_insert_state_plan(state, plan) ? RESLOT_OK : RESLOT_OUT_OF_MEMORY;
        }
    }
    /* The paper proves that this is never reached. If it were, the referee would say so. */
    return RESLOT_TOO_TIGHT;
}

reslot_status reslot_fa_plan(const reslot_store *store, reslot_plan *plan, reslot_fa_report *report)
{
    reslot_insert_state state;
    reslot_insert_state_init(&state, store, plan->task.id,
                             (reslot_interval){plan->task.start, plan->task.end});
    const reslot_status status = insert(&state, plan);
    if (report) {
        *report = state.report;
    }
    reslot_insert_state_clear(&state);
    return status;
}

static reslot_status plan_fa(const reslot_store *store, reslot_plan *plan)
{
    return reslot_fa_plan(store, plan, NULL);
}

const reslot_engine reslot_fa_engine = {.plan = plan_fa, .ranks_windows = true};
