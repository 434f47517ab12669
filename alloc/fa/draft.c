#include "draft.h"

#include "../assertion.h"
#include "../sort.h"

void reslot_insert_state_init(reslot_insert_state *state, const reslot_store *store, reslot_id id,
                              reslot_interval window)
{
    RESLOT_ASSERT(store->processors == 1);
    RESLOT_ASSERT(reslot_store_windows_span(store, window.end - window.start));
    *state = (reslot_insert_state){
        .store = store,
        /* No real slot starts this late, so the task ranks last among its equals. */
        .task = {.slot = RESLOT_TIME_MAX, .id = id, .start = window.start, .end = window.end},
        .rank = reslot_window_rank(store, window),
        .draft = reslot_tree_copy(&store->by_slot),
        .run = reslot_array_of(store->heap, sizeof(reslot_entry)),
        .ranked = reslot_array_of(store->heap, sizeof(reslot_ranked)),
        .touched = reslot_array_of(store->heap, sizeof(reslot_interval)),
    };
}

void reslot_insert_state_clear(reslot_insert_state *state)
{
    reslot_tree_clear(&state->draft);
    reslot_array_clear(&state->run);
    reslot_array_clear(&state->ranked);
    reslot_array_clear(&state->touched);
}

void reslot_insert_state_restore(reslot_insert_state *state)
{
    reslot_tree_clear(&state->draft);
    state->draft = reslot_tree_copy(&state->store->by_slot);
    state->touched.count = 0;
    state->report = (reslot_fa_report){.block = state->report.block};
}

static bool starts_before(const void *one, const void *other)
{
    return ((const reslot_interval *)one)->start < ((const reslot_interval *)other)->start;
}

bool reslot_insert_state_plan(reslot_insert_state *state, reslot_plan *plan)
{
    RESLOT_ASSERT(!state->out_of_memory);
    RESLOT_ASSERT(state->draft.count == reslot_store_count(state->store) + 1);
    reslot_interval *touched = state->touched.items;
    reslot_sort(touched, state->touched.count, sizeof *touched, starts_before);
    reslot_time unseen = INT64_MIN;
    for (size_t index = 0; index < state->touched.count; index++) {
        reslot_cursor cursor;
        const reslot_key from = {reslot_max(unseen, touched[index].start), 0};
        for (const reslot_entry *entry = reslot_tree_seek(&state->draft, from, &cursor);
             entry && entry->slot <= touched[index].end; entry = reslot_cursor_next(&cursor)) {
            const reslot_move move = {entry->id, entry->slot - entry->shift, entry->slot, 0, 0};
            if (entry->id == state->task.id) {
                plan->task.slot = entry->slot;
                plan->task.processor = 0;
            } else if (!reslot_plan_move(plan, move)) {
                return false;
            }
        }
        unseen = reslot_max(unseen, touched[index].end + 1);
    }
    return true;
}

bool reslot_ranks_before(const void *one, const void *other)
{
    const reslot_entry *left = one;
    const reslot_entry *right = other;
    if (left->start != right->start) {
        return left->start < right->start;
    }
    return left->slot - left->shift < right->slot - right->shift;
}

reslot_region reslot_draft_region(const reslot_insert_state *state, reslot_interval interval)
{
    const reslot_time length = state->store->length;
    reslot_region region = {.inner = interval};
    reslot_cursor cursor;

    reslot_tree_seek(&state->draft, (reslot_key){interval.start, 0}, &cursor);
    region.first = reslot_cursor_rank(&cursor);
    const reslot_entry *before = reslot_cursor_previous(&cursor);
    if (before) {
        region.inner.start = reslot_max(interval.start, before->slot + length);
    }

    const reslot_key too_late = {interval.end - length + 1, 0};
    const reslot_entry *after = reslot_tree_seek(&state->draft, too_late, &cursor);
    const size_t limit = reslot_cursor_rank(&cursor);
    if (after) {
        region.inner.end = reslot_min(interval.end, after->slot);
    }
    region.count = limit > region.first ? limit - region.first : 0;
    return region;
}

static bool had_memory(reslot_insert_state *state, bool had)
{
    state->out_of_memory |= !had;
    return had;
}

void *reslot_draft_extend(reslot_insert_state *state, reslot_array *array, size_t count)
{
    void *added = reslot_array_extend(array, count);
    return had_memory(state, added != NULL) ? added : NULL;
}

reslot_entry *reslot_draft_read(reslot_insert_state *state, size_t first, size_t count)
{
    RESLOT_ASSERT(first + count <= state->draft.count);
    state->run.count = 0;
    reslot_entry *run = reslot_draft_extend(state, &state->run, count);
    reslot_cursor cursor;
    const reslot_entry *entry = reslot_tree_at(&state->draft, first, &cursor);
    for (size_t index = 0; run && index < count; index++, entry = reslot_cursor_next(&cursor)) {
        run[index] = *entry;
    }
    return run;
}

reslot_entry *reslot_draft_read_sorted(reslot_insert_state *state, size_t first, size_t count)
{
    reslot_entry *run = reslot_draft_read(state, first, count);
    if (!run) {
        return NULL;
    }
    reslot_sort(run, count, sizeof *run, reslot_ranks_before);
    reslot_cursor cursor;
    const reslot_entry *holder = reslot_tree_at(&state->draft, first, &cursor);
    for (size_t index = 0; index < count; index++, holder = reslot_cursor_next(&cursor)) {
        run[index] = reslot_placed_at(run[index], holder->slot);
    }
    return run;
}

static bool touch(reslot_insert_state *state, reslot_time first_slot, reslot_time last_slot)
{
    reslot_interval *touched = reslot_draft_extend(state, &state->touched, 1);
    if (touched) {
        *touched = (reslot_interval){first_slot, last_slot};
    }
    return touched != NULL;
}

bool reslot_draft_write(reslot_insert_state *state, size_t first, const reslot_entry *entries,
                        size_t count)
{
    RESLOT_ASSERT(first + count <= state->draft.count);
    if (count == 0) {
        return true;
    }
    reslot_cursor cursor;
    reslot_tree_at(&state->draft, first, &cursor);
    return touch(state, entries[0].slot, entries[count - 1].slot) &&
           had_memory(state, reslot_tree_overwrite(&state->draft, &cursor, entries, count));
}

bool reslot_draft_add(reslot_insert_state *state, size_t position, reslot_entry entry)
{
    reslot_cursor cursor;
    reslot_tree_at(&state->draft, position, &cursor);
    return touch(state, entry.slot, entry.slot) &&
           had_memory(state, reslot_tree_insert(&state->draft, &cursor, &entry));
}

bool reslot_draft_remove(reslot_insert_state *state, size_t position)
{
    RESLOT_ASSERT(position < state->draft.count);
    reslot_cursor cursor;
    reslot_tree_at(&state->draft, position, &cursor);
    return had_memory(state, reslot_tree_remove(&state->draft, &cursor));
}
