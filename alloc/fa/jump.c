/*
 * The paper's Jump. It widens a span by simulated jumps until the span has space enough, searches
 * it for one block with room for a task, sorts and packs that block to open a gap, and only then
 * makes real jumps from the task to the gap.
 */
#include "../assertion.h"
#include "draft.h"

static reslot_time space(const reslot_insert_state *state, reslot_region region)
{
    return region.inner.end - region.inner.start - (reslot_time)region.count * state->store->length;
}

/* A block has block + 1 gaps, so `block` slots, and one more slot parts it from the next. */
static size_t count_blocks(reslot_region region, size_t block)
{
    return region.count / (block + 1) + 1;
}

static bool has_space_enough(const reslot_insert_state *state, reslot_region region, size_t block)
{
    return space(state, region) / state->store->length >= (reslot_time)count_blocks(region, block);
}

static bool has_more_space_per_block(const reslot_insert_state *state, reslot_region one,
                                     reslot_region other, size_t block)
{
    return reslot_wide_compare(
               reslot_wide_product((uint64_t)space(state, one), count_blocks(other, block)),
               reslot_wide_product((uint64_t)space(state, other), count_blocks(one, block))) > 0;
}

/* The binary search for the paper's R. */
static reslot_region find_roomy_block(const reslot_insert_state *state, reslot_region region,
                                      size_t block)
{
    while (region.count > block) {
        const size_t left_count = count_blocks(region, block) / 2 * (block + 1) - 1;
        reslot_cursor cursor;
        const reslot_entry *divider =
            reslot_tree_at(&state->draft, region.first + left_count, &cursor);
        const reslot_region left = {region.first, left_count, {region.inner.start, divider->slot}};
        const reslot_region right = {region.first + left_count + 1,
                                     region.count - left_count - 1,
                                     {divider->slot + state->store->length, region.inner.end}};
        region = has_more_space_per_block(state, right, left, block) ? right : left;
    }
    return region;
}

/* Packs sorted slots to the left while their windows allow, and the rest to the right. */
static reslot_time pack(reslot_entry *run, reslot_region region, reslot_time length)
{
    reslot_time gap = region.inner.end - length;
    size_t index = 0;
    for (; index < region.count; index++) {
        const reslot_time slot =
            reslot_max(region.inner.start + (reslot_time)index * length, run[index].slot - length);
        if (slot < run[index].start) {
            gap = slot;
            break;
        }
        run[index] = reslot_placed_at(run[index], slot);
    }
    for (; index < region.count; index++) {
        const reslot_time remaining = (reslot_time)(region.count - index) * length;
        const reslot_time slot = reslot_min(region.inner.end - remaining, run[index].slot + length);
        run[index] = reslot_placed_at(run[index], slot);
    }
    return gap;
}

/* From the earliest start to the latest end of the windows whose slots are in the region. */
static reslot_interval reach_of(const reslot_insert_state *state, reslot_region region)
{
    RESLOT_ASSERT(region.count > 0);
    const reslot_summary slots =
        reslot_tree_query(&state->draft, region.first, region.first + region.count);
    return (reslot_interval){slots.values[RESLOT_EARLIEST_START], slots.values[RESLOT_LATEST_END]};
}

static bool reaches_left(const reslot_summary *run, void *reach)
{
    return run->values[RESLOT_EARLIEST_START] <= ((const reslot_interval *)reach)->start;
}

static bool reaches_right(const reslot_summary *run, void *reach)
{
    return run->values[RESLOT_LATEST_END] >= ((const reslot_interval *)reach)->end;
}

/* The paper's min(jslots) or max(jslots), with its position. The region holds a slot. */
static reslot_ranked furthest(const reslot_insert_state *state, reslot_region region, bool left)
{
    reslot_interval reach = reach_of(state, region);
    reslot_cursor cursor;
    reslot_tree_at(&state->draft, region.first + (left ? 0 : region.count), &cursor);
    reslot_ranked best = {.index = SIZE_MAX};
    /* Equal windows lie in order of rank, but for any that Push has swapped outward. */
    for (;;) {
        const reslot_entry *equal = left
                                        ? reslot_cursor_search(&cursor, reaches_left, &reach)
                                        : reslot_cursor_search_back(&cursor, reaches_right, &reach);
        const size_t position = reslot_cursor_rank(&cursor);
        if (!equal || position < region.first || position >= region.first + region.count) {
            return best;
        }
        if (best.index == SIZE_MAX || reslot_ranks_before(equal, &best.task) == left) {
            best = (reslot_ranked){*equal, position};
        }
        if (equal->shift == 0) {
            return best;
        }
        if (left) {
            reslot_cursor_next(&cursor);
        }
    }
}

/* Each task takes the slot of the furthest task within its window, until one can take the gap. */
static bool cascade(reslot_insert_state *state, reslot_entry task, reslot_time gap, bool left)
{
    while (gap < task.start || gap + state->store->length > task.end) {
        const reslot_region within =
            reslot_draft_region(state, (reslot_interval){task.start, task.end});
        if (within.count == 0) {
            return false;
        }
        const reslot_ranked next = furthest(state, within, left);
        const reslot_entry jumped = reslot_placed_at(task, next.task.slot);
        /* The paper proves that each jump gains ground. Checking it rules out an endless loop. */
        const bool gains = left ? next.task.start < task.start : next.task.start > task.start;
        if (!gains || !reslot_draft_write(state, next.index, &jumped, 1)) {
            return false;
        }
        task = next.task;
        state->report.cascade++;
    }
    const size_t position = reslot_tree_rank(&state->draft, (reslot_key){gap, 0});
    return reslot_draft_add(state, position, reslot_placed_at(task, gap));
}

/* Sorts and packs a block of the region, and sets `*gap` to the paper's G. */
static bool open_gap(reslot_insert_state *state, reslot_region region, size_t block,
                     reslot_time *gap)
{
    const reslot_region roomy = find_roomy_block(state, region, block);
    RESLOT_ASSERT(space(state, roomy) >= state->store->length); /* space per block never fell */
    reslot_entry *run = reslot_draft_read_sorted(state, roomy.first, roomy.count);
    if (!run) {
        return false;
    }
    *gap = pack(run, roomy, state->store->length);
    return reslot_draft_write(state, roomy.first, run, roomy.count);
}

static reslot_interval widen(reslot_interval span, reslot_interval reach,
                             reslot_direction direction)
{
    if (direction == RESLOT_BOTH) {
        return (reslot_interval){reslot_min(reach.start, span.start),
                                 reslot_max(reach.end, span.end)};
    }
    return direction == RESLOT_LEFT ? (reslot_interval){reach.start, span.end}
                                    : (reslot_interval){span.start, reach.end};
}

bool reslot_jump(reslot_insert_state *state, const reslot_entry *task, size_t block,
                 reslot_interval from, reslot_direction direction, size_t jumps)
{
    RESLOT_ASSERT(block >= 1);
    RESLOT_ASSERT(state->draft.count ==
                  reslot_store_count(state->store)); /* one task lacks a slot */
    reslot_interval span = from;
    for (size_t jump = 0; jump <= jumps; jump++) {
        const reslot_region region = reslot_draft_region(state, span);
        if (has_space_enough(state, region, block)) {
            reslot_time gap;
            return open_gap(state, region, block, &gap) &&
                   cascade(state, *task, gap,
                           direction == RESLOT_BOTH ? gap < from.start : direction == RESLOT_LEFT);
        }
        if (region.count == 0) {
            return false;
        }
        const reslot_interval wider = widen(span, reach_of(state, region), direction);
        if (wider.start == span.start && wider.end == span.end) {
            return false; /* as all the remaining rounds would */
        }
        span = wider;
        state->report.jumps++;
    }
    return false;
}
