/*
 * The paper's Push. Once the slots within the new window are sorted, all the tasks that rank
 * before the new one lie on its left and all the others on its right. So one routine serves both
 * sides, and counts steps outward from the new slot.
 */
#include "../assertion.h"
#include "../sort.h"
#include "draft.h"

typedef struct side {
    reslot_direction direction;
    reslot_time stride; /* one task length, outward */
    reslot_time slot;   /* the new task's */
} side;

/* Where the slot lands that is pushed `steps` places away from the new one. */
static reslot_time pushed_slot(const side *way, size_t steps)
{
    return way->slot + (reslot_time)steps * way->stride;
}

static bool overlap(const reslot_insert_state *state, reslot_time one, reslot_time other)
{
    return reslot_max(one, other) - reslot_min(one, other) < state->store->length;
}

static size_t position_at(const reslot_insert_state *state, const side *way, size_t steps)
{
    RESLOT_ASSERT(way->direction == RESLOT_RIGHT ? state->rank + steps < state->draft.count
                                                 : steps <= state->rank);
    return way->direction == RESLOT_RIGHT ? state->rank + steps : state->rank - steps;
}

/* How many slots in a row, up to `most`, overlap the one before once that has been pushed? */
static size_t count_in_the_way(const reslot_insert_state *state, const side *way, size_t most)
{
    reslot_cursor cursor;
    reslot_tree_at(&state->draft, state->rank, &cursor);
    size_t count = 0;
    for (; count < most; count++) {
        const reslot_entry *next = way->direction == RESLOT_RIGHT ? reslot_cursor_next(&cursor)
                                                                  : reslot_cursor_previous(&cursor);
        if (!next || !overlap(state, pushed_slot(way, count), next->slot)) {
            break;
        }
    }
    return count;
}

/* How many slots out can the `pushes` nearest ranks be? No further than their windows reach. */
static size_t count_within_reach(const reslot_insert_state *state, const side *way, size_t pushes)
{
    reslot_cursor cursor;
    const reslot_entry *last =
        reslot_tree_at(&state->draft, position_at(state, way, pushes), &cursor);
    const reslot_time play = last->end - last->start - state->store->length;
    if (way->direction == RESLOT_RIGHT) {
        const reslot_time reach = last->slot + reslot_min(play, RESLOT_TIME_MAX - last->slot);
        return reslot_tree_rank(&state->draft, (reslot_key){reach + 1, 0}) - state->rank - 1;
    }
    const reslot_time reach = last->slot - reslot_min(play, RESLOT_TIME_MAX + last->slot);
    return state->rank - reslot_tree_rank(&state->draft, (reslot_key){reach, 0});
}

static bool ranks_after(const void *one, const void *other)
{
    return reslot_ranks_before(other, one);
}

static reslot_entry *outward(const reslot_insert_state *state, const side *way, size_t index)
{
    reslot_entry *run = state->run.items;
    return &run[way->direction == RESLOT_RIGHT ? index : state->run.count - 1 - index];
}

/* Lists the tasks of the run by rank, from the new task's outward. */
static reslot_ranked *rank_run(reslot_insert_state *state, const side *way)
{
    const size_t count = state->run.count;
    state->ranked.count = 0;
    reslot_ranked *ranked = reslot_draft_extend(state, &state->ranked, count);
    if (ranked) {
        for (size_t index = 0; index < count; index++) {
            ranked[index] = (reslot_ranked){*outward(state, way, index), index};
        }
        reslot_sort(ranked, count, sizeof *ranked,
                    way->direction == RESLOT_RIGHT ? reslot_ranks_before : ranks_after);
    }
    return ranked;
}

/* For each of the nearest slots in turn: swaps in the task of that rank, and pushes it aside. */
static bool swap_and_push(reslot_insert_state *state, const side *way, size_t pushes)
{
    const size_t count = count_within_reach(state, way, pushes);
    RESLOT_ASSERT(pushes >= 1 && pushes <= count);
    const size_t first = way->direction == RESLOT_RIGHT ? state->rank + 1 : state->rank - count;
    const reslot_entry *run = reslot_draft_read(state, first, count);
    reslot_ranked *ranked = run ? rank_run(state, way) : NULL;
    if (!ranked) {
        return false;
    }
    for (size_t step = 0; step < pushes; step++) {
        /* If an earlier step swapped this task away, that step's note says where to. */
        while (ranked[step].index < step) {
            ranked[step].index = ranked[ranked[step].index].index;
        }
        reslot_entry *here = outward(state, way, step);
        reslot_entry *there = outward(state, way, ranked[step].index);
        *there = reslot_placed_at(*here, there->slot);
        *here = reslot_placed_at(ranked[step].task, pushed_slot(way, step + 1));
    }
    state->report.pushes += pushes;
    return reslot_draft_write(state, first, run, count);
}

/* Deallocates the slot that `block` pushes have left overlapped, and has its task jump on. */
static bool jump_on(reslot_insert_state *state, const side *way, size_t block)
{
    const size_t position = position_at(state, way, block + 1);
    reslot_cursor cursor;
    const reslot_entry *holder = reslot_tree_at(&state->draft, position, &cursor);
    const reslot_entry task = *holder;
    const reslot_time last_pushed = pushed_slot(way, block);
    const reslot_interval beyond =
        way->direction == RESLOT_RIGHT
            ? (reslot_interval){last_pushed + state->store->length, task.end}
            : (reslot_interval){task.start, last_pushed};
    return reslot_draft_remove(state, position) &&
           reslot_jump(state, &task, block, beyond, way->direction, reslot_push_jumps(block));
}

static bool push_side(reslot_insert_state *state, side way, size_t block)
{
    const size_t in_the_way = count_in_the_way(state, &way, block + 1);
    const size_t pushes = in_the_way < block ? in_the_way : block;
    if (pushes > 0 && !swap_and_push(state, &way, pushes)) {
        return false;
    }
    return in_the_way <= block || jump_on(state, &way, block);
}

bool reslot_push(reslot_insert_state *state, size_t block, reslot_time slot)
{
    RESLOT_ASSERT(block >= 1);
    const reslot_time length = state->store->length;
    const reslot_region within =
        reslot_draft_region(state, (reslot_interval){state->task.start, state->task.end});
    const reslot_entry *sorted = reslot_draft_read_sorted(state, within.first, within.count);
    return sorted && reslot_draft_write(state, within.first, sorted, within.count) &&
           reslot_draft_add(state, state->rank, reslot_placed_at(state->task, slot)) &&
           push_side(state, (side){RESLOT_RIGHT, length, slot}, block) &&
           push_side(state, (side){RESLOT_LEFT, -length, slot}, block);
}
