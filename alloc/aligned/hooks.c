#include "hooks.h"

#include "../assertion.h"

/* A chain of moves has at most one for each level, and each touches two cells. */
enum { MOST_CELLS = 1 + 2 * RESLOT_TOP_LEVEL };

reslot_status reslot_grid_admit(const reslot_store *store, const reslot_task *task)
{
    reslot_block window;
    const bool fits = task->slot % store->length == 0 && reslot_align_task(store, task, &window) &&
                      reslot_block_holds(window, reslot_cell_of(task->slot, store->length));
    return fits ? RESLOT_OK : RESLOT_OUTSIDE_DOMAIN;
}

reslot_status reslot_grid_create(reslot_store *store)
{
    reslot_grid *grid = reslot_allocate(store->heap, sizeof *grid);
    if (!grid) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *grid = (reslot_grid){.heap = store->heap};
    store->state = grid;
    return RESLOT_OK;
}

reslot_status reslot_grid_snapshot(const reslot_store *store, reslot_store *copy)
{
    reslot_grid *grid = reslot_allocate(store->heap, sizeof *grid);
    if (!grid) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *grid = reslot_grid_copy(store->state);
    copy->state = grid;
    return RESLOT_OK;
}

void reslot_grid_destroy(reslot_store *store)
{
    if (store->state) {
        reslot_grid_clear(store->state);
        reslot_release(store->heap, store->state, sizeof(reslot_grid));
        store->state = NULL;
    }
}

/* The cells that a plan touches: the new task's, then where each move starts and ends. */
static reslot_cell touched_cell(const reslot_store *store, const reslot_plan *plan, size_t index)
{
    if (index == 0) {
        return reslot_cell_of(plan->task.slot, store->length);
    }
    const reslot_move *move = (const reslot_move *)plan->moves.items + (index - 1) / 2;
    return reslot_cell_of(index % 2 == 1 ? move->from_slot : move->slot, store->length);
}

/* Every mover leaves before any arrives, since one may take another's cell. */
static void write_plan(const reslot_opening *cells, size_t count, uint32_t window_level)
{
    reslot_height heights[MOST_CELLS];
    for (size_t from = 1; from + 1 < count; from += 2) {
        RESLOT_ASSERT(*cells[from].height != 0);
        heights[from] = *cells[from].height;
        *cells[from].height = 0;
    }
    for (size_t from = 1; from + 1 < count; from += 2) {
        RESLOT_ASSERT(*cells[from + 1].height == 0);
        *cells[from + 1].height = heights[from];
    }
    RESLOT_ASSERT(*cells[0].height == 0);
    *cells[0].height = (reslot_height)(window_level + 1);
    if (cells[0].windows) {
        ++*cells[0].windows;
    }
}

reslot_status reslot_grid_added(reslot_store *store, const reslot_plan *plan)
{
    reslot_block window;
    if (plan->moves.count > RESLOT_TOP_LEVEL || !reslot_align_task(store, &plan->task, &window)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    reslot_opening cells[MOST_CELLS];
    bool opened = reslot_grid_open(store->state, touched_cell(store, plan, 0), window.level, cells);
    size_t tried = 1;
    for (; opened && tried <= 2 * plan->moves.count; tried++) {
        opened = reslot_grid_open(store->state, touched_cell(store, plan, tried), 0, &cells[tried]);
    }
    if (opened) {
        write_plan(cells, tried, window.level);
    }
    for (size_t index = 0; index < tried; index++) {
        reslot_grid_settle(store->state, touched_cell(store, plan, index));
    }
    return opened ? RESLOT_OK : RESLOT_OUT_OF_MEMORY;
}

reslot_status reslot_grid_removed(reslot_store *store, const reslot_task *task)
{
    reslot_block window;
    if (!reslot_align_task(store, task, &window)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const reslot_cell cell = reslot_cell_of(task->slot, store->length);
    reslot_opening opening;
    if (!reslot_grid_open(store->state, cell, window.level, &opening)) {
        return RESLOT_OUT_OF_MEMORY; /* it made nothing but true copies, which need no settling */
    }
    RESLOT_ASSERT(*opening.height == window.level + 1);
    RESLOT_ASSERT(!opening.windows || *opening.windows > 0);
    *opening.height = 0;
    if (opening.windows) {
        --*opening.windows;
    }
    reslot_grid_settle(store->state, cell);
    return RESLOT_OK;
}

void reslot_plan_cell(const reslot_store *store, reslot_plan *plan, reslot_cell cell)
{
    plan->task.slot = reslot_slot_of(cell, store->length);
    plan->task.processor = 0;
}

reslot_status reslot_plan_cell_move(const reslot_store *store, reslot_plan *plan, reslot_cell from,
                                    reslot_cell to)
{
    const reslot_time from_slot = reslot_slot_of(from, store->length);
    const reslot_move move = {.id = reslot_store_at(store, from_slot, 0)->id,
                              .from_slot = from_slot,
                              .slot = reslot_slot_of(to, store->length)};
    return reslot_plan_move(plan, move) ? RESLOT_OK : RESLOT_OUT_OF_MEMORY;
}
