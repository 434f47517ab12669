/* The store's life, and the queries on it. */
#include "../assertion.h"
#include "../engine.h"
#include "layouts.h"

reslot_status reslot_store_init(reslot_store *store, const reslot_heap *heap, reslot_time length,
                                uint32_t processors, const reslot_engine *engine, uint32_t variant)
{
    RESLOT_ASSERT(length >= 1 && length <= RESLOT_TIME_MAX);
    RESLOT_ASSERT(processors >= 1 && processors <= RESLOT_PROCESSORS_MAX);
    const bool links_lanes = engine->links_lanes && processors > RESLOT_FEW_PROCESSORS;
    *store = (reslot_store){
        .heap = heap,
        .length = length,
        .processors = processors,
        .by_slot = reslot_tree_of(reslot_slot_layout(processors, links_lanes), heap, length),
        .by_id = reslot_tree_of(&reslot_id_layout, heap, length),
        .by_lane = reslot_tree_of(&reslot_lane_layout, heap, length),
        .by_window = reslot_tree_of(&reslot_window_layout, heap, length),
        .ranks_windows = engine->ranks_windows && processors == 1,
        .links_lanes = links_lanes,
        .engine = engine,
        .variant = variant,
    };
    return engine->create ? engine->create(store) : RESLOT_OK;
}

reslot_store reslot_store_share_trees(const reslot_store *store)
{
    reslot_store copy = *store;
    copy.by_slot = reslot_tree_copy(&store->by_slot);
    copy.by_id = reslot_tree_copy(&store->by_id);
    copy.by_lane = reslot_tree_copy(&store->by_lane);
    copy.by_window = reslot_tree_copy(&store->by_window);
    return copy;
}

void reslot_store_clear_trees(reslot_store *store)
{
    reslot_tree_clear(&store->by_slot);
    reslot_tree_clear(&store->by_id);
    reslot_tree_clear(&store->by_lane);
    reslot_tree_clear(&store->by_window);
}

reslot_status reslot_store_copy(const reslot_store *store, reslot_store *copy)
{
    *copy = reslot_store_share_trees(store);
    copy->state = NULL;
    reslot_store_count_visits(copy, NULL);
    const reslot_status status =
        store->engine->snapshot ? store->engine->snapshot(store, copy) : RESLOT_OK;
    if (status != RESLOT_OK) {
        reslot_store_clear_trees(copy);
    }
    return status;
}

void reslot_store_clear(reslot_store *store)
{
    if (store->engine->destroy) {
        store->engine->destroy(store);
    }
    reslot_store_clear_trees(store);
}

void reslot_store_count_visits(reslot_store *store, uint64_t *visits)
{
    store->by_slot.visits = visits;
    store->by_id.visits = visits;
    store->by_lane.visits = visits;
    store->by_window.visits = visits;
}

const reslot_entry *reslot_store_find(const reslot_store *store, reslot_id id)
{
    reslot_cursor cursor;
    const reslot_locator *place = reslot_tree_find(&store->by_id, reslot_id_key(id), &cursor);
    return place ? reslot_tree_find(&store->by_slot, reslot_locator_key(store, place), &cursor)
                 : NULL;
}

bool reslot_store_expect(const reslot_store *store, const reslot_task *task)
{
    const reslot_tree *const trees[] = {&store->by_id, &store->by_slot, &store->by_window};
    const reslot_key keys[] = {reslot_id_key(task->id), {task->start, 0}, {task->start, 0}};
    reslot_cursor cursors[3];
    reslot_tree_seek_together(3, trees, keys, cursors);
    const reslot_locator *place = reslot_cursor_entry(&cursors[0]);
    return !place || place->id != task->id;
}

const reslot_entry *reslot_store_seek(const reslot_store *store, reslot_time time,
                                      reslot_cursor *cursor)
{
    return reslot_tree_seek(&store->by_slot, (reslot_key){time, 0}, cursor);
}

const reslot_entry *reslot_store_at(const reslot_store *store, reslot_time slot, uint32_t processor)
{
    reslot_cursor cursor;
    return reslot_tree_find(&store->by_slot, (reslot_key){slot, processor}, &cursor);
}

bool reslot_store_windows_span(const reslot_store *store, reslot_time span)
{
    return reslot_spread_all_equal(&store->spread, reslot_store_count(store), (uint64_t)span);
}
