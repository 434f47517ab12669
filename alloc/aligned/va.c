/*
 * VA, from section "Large underallocation" of the paper, in eight readings. It is here to be
 * studied and not embedded: every reading can be led to send a task to an occupied slot.
 *
 * As printed, `imbalance` starts at a cell that holds one task, and so always returns null. The
 * readings differ in where it starts, and in whether a task still counts in its old slot while
 * `best` finds it a new one. docs/va.md has the table.
 */
#include "../assertion.h"
#include "hooks.h"

typedef struct insertion {
    const reslot_store *store;
    reslot_plan *plan;
    reslot_block window; /* W[r] */
    reslot_cell cell;    /* S[r] */
    reslot_overlay overlay;
} insertion;

static bool is_lifted(const insertion *self) { return self->store->variant & RESLOT_VA_LIFTED; }

static void place_new_task(insertion *self)
{
    reslot_overlay_set(&self->overlay, self->cell, (reslot_height)(self->window.level + 1));
}

/*
 * The paper climbs from `start` to the first block that is heavier than its sibling by 2 or more.
 * This comes down to `start` and keeps the last. Counts only grow on the way up, so the paper's
 * stop at a count of 1 can happen only at `start`.
 */
static bool imbalance(const reslot_grid *grid, reslot_block start, bool climbs, reslot_view *heavy)
{
    bool found = false;
    reslot_view view = reslot_view_of(grid, reslot_block_around(start.first, RESLOT_TOP_LEVEL));
    while (view.block.level > start.level) {
        /* Of a run of blocks with empty siblings, only the lowest can be the answer. */
        reslot_view_tighten(&view,
                            1 + (view.node->level > start.level ? view.node->level : start.level));
        const size_t side = reslot_side(start.first, view.block.level);
        const size_t both = view.count;
        view = reslot_view_half(&view, side);
        if (view.count > both - view.count + 1) {
            *heavy = view;
            found = true;
        }
    }
    return found && (climbs || view.count > 1);
}

/*
 * The new task's window is full, and its cell holds the highest task there, which is higher than
 * the new one since gamma is at least 2. So sharing the cell changes its count and no `high`.
 */
static reslot_status solve_overlap(insertion *self, const reslot_view *displaced)
{
    RESLOT_ASSERT(reslot_window_at(displaced).level > self->window.level);
    if (is_lifted(self)) {
        place_new_task(self);
    }
    const reslot_view window = reslot_view_of(&self->overlay.grid, reslot_window_at(displaced));
    const reslot_view target = reslot_best(window, is_lifted(self) ? NULL : &self->cell);
    if (target.count > 0) {
        return RESLOT_COLLISION;
    }
    return reslot_plan_cell_move(self->store, self->plan, self->cell, target.block.first);
}

static reslot_status correct_imbalance(insertion *self)
{
    const uint32_t reading = self->store->variant & ~(uint32_t)RESLOT_VA_LIFTED;
    const uint32_t level = reading == RESLOT_VA_WINDOW   ? self->window.level
                           : reading == RESLOT_VA_PARENT ? 1
                                                         : 0;
    place_new_task(self);
    reslot_view heavy;
    if (!imbalance(&self->overlay.grid, reslot_block_around(self->cell, level),
                   reading == RESLOT_VA_CLIMB, &heavy)) {
        return RESLOT_OK;
    }
    const reslot_view mover = reslot_bad(heavy);
    RESLOT_ASSERT(mover.count == 1);
    const reslot_cell from = mover.block.first;
    if (is_lifted(self)) {
        reslot_overlay_set(&self->overlay, from, 0);
    }
    const reslot_view window = reslot_view_of(&self->overlay.grid, reslot_window_at(&mover));
    const reslot_view target = reslot_best(window, NULL);
    if (target.count > 0 && target.block.first != from) {
        return RESLOT_COLLISION;
    }
    if (from == self->cell) {
        reslot_plan_cell(self->store, self->plan, target.block.first);
        return RESLOT_OK;
    }
    return reslot_plan_cell_move(self->store, self->plan, from, target.block.first);
}

static reslot_status plan_va(const reslot_store *store, reslot_plan *plan)
{
    const reslot_grid *grid = store->state;
    insertion self; /* not cleared, since the overlay is large */
    self.store = store;
    self.plan = plan;
    if (!reslot_align_task(store, &plan->task, &self.window) ||
        !reslot_grid_admits(grid, self.window)) {
        return RESLOT_TOO_TIGHT;
    }
    const reslot_view target = reslot_best(reslot_view_of(grid, self.window), NULL);
    self.cell = target.block.first;
    RESLOT_ASSERT(reslot_block_holds(self.window, self.cell));
    reslot_plan_cell(store, plan, self.cell);
    reslot_overlay_begin(&self.overlay, grid);
    return target.count > 0 ? solve_overlap(&self, &target) : correct_imbalance(&self);
}

const reslot_engine reslot_va_engine = RESLOT_GRID_ENGINE(plan_va);
