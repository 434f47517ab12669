/*
 * `aligned`, the allocator that the paper quotes from Bender et al.: a task whose window is full
 * displaces one with a larger window, which is placed in the same way.
 *
 * A full window with no such task is full of its own natives, so the insertion is infeasible. Each
 * move leaves a full window larger than the last, so n tasks make at most 1 + log2(n) moves.
 */
#include "../assertion.h"
#include "hooks.h"

/*
 * The chain is planned on the grid as it stands. The cells that it has passed through are in full
 * windows whose highest task has just been displaced, so it never picks one of them again.
 */
static reslot_status plan_chain(const reslot_store *store, reslot_plan *plan)
{
    const reslot_grid *grid = store->state;
    reslot_block window;
    /* Only the reduction to one processor passes windows that are not aligned already. */
    if (!reslot_align_task(store, &plan->task, &window)) {
        return RESLOT_TOO_TIGHT;
    }
    reslot_view target = reslot_best(reslot_view_of(grid, window), NULL);
    reslot_plan_cell(store, plan, target.block.first);
    while (target.count > 0) {
        const reslot_view displaced = target;
        if (reslot_window_at(&displaced).level <= window.level) {
            return RESLOT_INFEASIBLE;
        }
        window = reslot_window_at(&displaced);
        target = reslot_best(reslot_view_of(grid, window), NULL);
        RESLOT_ASSERT(reslot_block_holds(window, target.block.first));
        RESLOT_ASSERT(plan->moves.count < RESLOT_TOP_LEVEL); /* each move is to a larger window */
        const reslot_status status =
            reslot_plan_cell_move(store, plan, displaced.block.first, target.block.first);
        if (status != RESLOT_OK) {
            return status;
        }
    }
    return RESLOT_OK;
}

const reslot_engine reslot_aligned_engine = RESLOT_GRID_ENGINE(plan_chain);
