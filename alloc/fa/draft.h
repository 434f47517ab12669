/*
 * The draft is the paper's S: the slots in time order, as a copy-on-write copy of the store's.
 * A position is a rank among slots, so the slot at a position is the paper's X. Slots may overlap
 * for a moment, but never pass one another.
 *
 * A call that runs out of memory sets the state's `out_of_memory`, and returns false or null.
 */
#ifndef ALLOC_FA_DRAFT_H
#define ALLOC_FA_DRAFT_H

#include "fa.h"

/* The slots that lie wholly inside an interval. */
typedef struct reslot_region {
    size_t first, count;   /* their positions */
    reslot_interval inner; /* the interval less any slots across its ends: [sstart, send] */
} reslot_region;

reslot_region reslot_draft_region(const reslot_insert_state *state, reslot_interval interval);

/* Copies slots into `state->run`, and returns it. */
reslot_entry *reslot_draft_read(reslot_insert_state *state, size_t first, size_t count);
/* The same, but then deals those slots out to their tasks in window order: the paper's Sort. */
reslot_entry *reslot_draft_read_sorted(reslot_insert_state *state, size_t first, size_t count);

bool reslot_draft_write(reslot_insert_state *state, size_t first, const reslot_entry *entries,
                        size_t count);
bool reslot_draft_add(reslot_insert_state *state, size_t position, reslot_entry entry);
bool reslot_draft_remove(reslot_insert_state *state, size_t position);

/* Adds items to one of the state's arrays. */
void *reslot_draft_extend(reslot_insert_state *state, reslot_array *array, size_t count);

/* The one order of windows, on two reslot_entry. */
bool reslot_ranks_before(const void *one, const void *other);

/* `task`, moved to `slot`. */
static inline reslot_entry reslot_placed_at(reslot_entry task, reslot_time slot)
{
    task.shift = slot - (task.slot - task.shift);
    task.slot = slot;
    return task;
}

/* Push's note of where in the run a task is. */
typedef struct reslot_ranked {
    reslot_entry task;
    size_t index;
} reslot_ranked;

#endif
