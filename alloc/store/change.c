/*
 * Changes to the store, each all or nothing.
 *
 * While no snapshot is alive, removing an entry cannot fail. So a plan first adds all its new
 * entries, which can be taken back, and only then removes the old ones. While a snapshot is alive
 * any step can fail, so the trees are backed up first, in O(1).
 */
#include "../assertion.h"
#include "../engine.h"
#include "layouts.h"

/* Between changes, each tree that is in use has one entry for each task. */
static bool counts_agree(const reslot_store *store)
{
    const size_t count = reslot_store_count(store);
    return store->by_id.count == count &&
           store->by_lane.count == (store->processors > 1 ? count : 0) &&
           store->by_window.count == (store->ranks_windows ? count : 0);
}

static bool add_destination(reslot_store *store, const reslot_move *move)
{
    RESLOT_ASSERT(move->slot != move->from_slot || move->processor != move->from_processor);
    reslot_cursor cursor;
    reslot_entry entry =
        *reslot_store_seek_task(store, move->id, move->from_slot, move->from_processor, &cursor);
    entry.slot = move->slot;
    entry.processor = move->processor;
    return reslot_store_add_slot(store, &entry);
}

/* How far the adding got. */
typedef struct additions {
    bool id, window, slot;
    size_t destinations;
} additions;

static bool add_all(reslot_store *store, const reslot_plan *plan, additions *done)
{
    const reslot_task *task = &plan->task;
    const reslot_locator locator = {
        task->id, task->slot, {store->processors > 1 ? task->processor : task->start}};
    const reslot_entry entry = {task->slot, {task->processor}, task->id, task->start, task->end};
    const reslot_key start = {task->start, 0};
    done->id = reslot_tree_add(&store->by_id, reslot_id_key(task->id), &locator);
    done->window =
        done->id && (!store->ranks_windows || reslot_tree_add(&store->by_window, start, &start));
    done->slot = done->window && reslot_store_add_slot(store, &entry);
    if (!done->slot) {
        return false;
    }
    const reslot_move *moves = plan->moves.items;
    for (; done->destinations < plan->moves.count; done->destinations++) {
        if (!add_destination(store, &moves[done->destinations])) {
            return false;
        }
    }
    return true;
}

static void take_back(reslot_store *store, const reslot_plan *plan, additions done)
{
    const reslot_task *task = &plan->task;
    const reslot_move *moves = plan->moves.items;
    for (size_t index = 0; index < done.destinations; index++) {
        reslot_store_drop_slot(store, moves[index].id, moves[index].slot, moves[index].processor);
    }
    if (done.slot) {
        reslot_store_drop_slot(store, task->id, task->slot, task->processor);
    }
    if (done.window && store->ranks_windows) {
        reslot_tree_drop(&store->by_window, (reslot_key){task->start, 0});
    }
    if (done.id) {
        reslot_tree_drop(&store->by_id, reslot_id_key(task->id));
    }
}

static bool relink_all(reslot_store *store, const reslot_plan *plan)
{
    const reslot_move *moves = plan->moves.items;
    for (size_t index = 0; store->links_lanes && index < plan->moves.count; index++) {
        if (!reslot_store_relink(store, moves[index].from_slot, moves[index].from_processor) ||
            !reslot_store_relink(store, moves[index].slot, moves[index].processor)) {
            return false;
        }
    }
    return reslot_store_relink(store, plan->task.slot, plan->task.processor);
}

static bool finish_moves(reslot_store *store, const reslot_plan *plan)
{
    const reslot_move *moves = plan->moves.items;
    for (size_t index = 0; index < plan->moves.count; index++) {
        const reslot_move *move = &moves[index];
        reslot_cursor cursor;
        reslot_locator locator = *(const reslot_locator *)reslot_tree_seek(
            &store->by_id, reslot_id_key(move->id), &cursor);
        RESLOT_ASSERT(locator.id == move->id && locator.slot == move->from_slot);
        locator.slot = move->slot;
        if (store->processors > 1) {
            locator.processor = move->processor;
        }
        if (!reslot_tree_replace(&store->by_id, &cursor, &locator) ||
            !reslot_store_drop_slot(store, move->id, move->from_slot, move->from_processor)) {
            return false;
        }
    }
    return relink_all(store, plan);
}

static reslot_status tell_added(reslot_store *store, const reslot_plan *plan)
{
    return store->engine->added ? store->engine->added(store, plan) : RESLOT_OK;
}

/* Goes back to the backup, unless `status` is a success. */
static reslot_status settle(reslot_store *store, reslot_store *backup, reslot_status status)
{
    if (status == RESLOT_OK) {
        reslot_store_clear_trees(backup);
    } else {
        reslot_store_clear_trees(store);
        *store = *backup;
    }
    return status;
}

static reslot_status apply_shared(reslot_store *store, const reslot_plan *plan)
{
    reslot_store backup = reslot_store_share_trees(store);
    additions done = {0};
    const bool changed = add_all(store, plan, &done) && finish_moves(store, plan);
    return settle(store, &backup, changed ? tell_added(store, plan) : RESLOT_OUT_OF_MEMORY);
}

static reslot_status apply_alone(reslot_store *store, const reslot_plan *plan)
{
    additions done = {0};
    const reslot_status status =
        add_all(store, plan, &done) ? tell_added(store, plan) : RESLOT_OUT_OF_MEMORY;
    if (status == RESLOT_OK) {
        const bool finished = finish_moves(store, plan);
        RESLOT_ASSERT(finished); /* no node is shared, so it needed no memory */
    } else {
        take_back(store, plan, done);
    }
    return status;
}

reslot_status reslot_store_apply(reslot_store *store, const reslot_plan *plan)
{
    const reslot_status status =
        reslot_store_is_shared(store) ? apply_shared(store, plan) : apply_alone(store, plan);
    RESLOT_ASSERT(counts_agree(store));
    if (status == RESLOT_OK) {
        reslot_spread_add(&store->spread, (uint64_t)(plan->task.end - plan->task.start));
    }
    return status;
}

static reslot_status remove_task(reslot_store *store, reslot_id id)
{
    reslot_cursor by_id;
    const reslot_locator *place = reslot_tree_find(&store->by_id, reslot_id_key(id), &by_id);
    if (!place) {
        return RESLOT_UNKNOWN_ID;
    }
    const bool several = store->processors > 1;
    reslot_tree *third = several ? &store->by_lane : &store->by_window;
    const reslot_tree *const trees[] = {&store->by_slot, third};
    const reslot_key keys[] = {reslot_locator_key(store, place),
                               {several ? place->processor : place->start, place->slot}};
    reslot_cursor cursors[2];
    reslot_tree_seek_together(2, trees, keys, cursors);
    const reslot_task task = reslot_entry_task(reslot_cursor_entry(&cursors[0]));
    RESLOT_ASSERT(task.id == id);
    const bool dropped = reslot_tree_remove(&store->by_id, &by_id) &&
                         reslot_tree_remove(&store->by_slot, &cursors[0]) &&
                         (third->count == 0 || reslot_tree_remove(third, &cursors[1])) &&
                         reslot_store_relink(store, task.slot, task.processor);
    if (!dropped) {
        return RESLOT_OUT_OF_MEMORY;
    }
    reslot_spread_remove(&store->spread, (uint64_t)(task.end - task.start));
    return store->engine->removed ? store->engine->removed(store, &task) : RESLOT_OK;
}

reslot_status reslot_store_remove(reslot_store *store, reslot_id id)
{
    RESLOT_ASSERT(counts_agree(store));
    if (!reslot_store_is_shared(store)) {
        return remove_task(store, id);
    }
    reslot_store backup = reslot_store_share_trees(store);
    return settle(store, &backup, remove_task(store, id));
}
