/*
 * The engine hooks that `aligned` and VA share. They keep a grid in `store->state`, which holds
 * exactly the store's tasks between operations.
 */
#ifndef ALLOC_ALIGNED_HOOKS_H
#define ALLOC_ALIGNED_HOOKS_H

#include "../engine.h"
#include "view.h"

reslot_status reslot_grid_admit(const reslot_store *store, const reslot_task *task);
reslot_status reslot_grid_create(reslot_store *store);
reslot_status reslot_grid_snapshot(const reslot_store *store, reslot_store *copy);
void reslot_grid_destroy(reslot_store *store);
reslot_status reslot_grid_added(reslot_store *store, const reslot_plan *plan);
reslot_status reslot_grid_removed(reslot_store *store, const reslot_task *task);

#define RESLOT_GRID_ENGINE(planner)                                                                \
    {                                                                                              \
        .plan = (planner), .admit = reslot_grid_admit, .align = reslot_align_window,               \
        .create = reslot_grid_create, .snapshot = reslot_grid_snapshot,                            \
        .destroy = reslot_grid_destroy, .added = reslot_grid_added,                                \
        .removed = reslot_grid_removed,                                                            \
    }

static inline bool reslot_align_task(const reslot_store *store, const reslot_task *task,
                                     reslot_block *window)
{
    return reslot_align(store->length, (reslot_interval){task->start, task->end}, window);
}

/* Gives the new task its cell. */
void reslot_plan_cell(const reslot_store *store, reslot_plan *plan, reslot_cell cell);

/* Moves the task that the store has in `from`. */
reslot_status reslot_plan_cell_move(const reslot_store *store, reslot_plan *plan, reslot_cell from,
                                    reslot_cell to);

#endif
