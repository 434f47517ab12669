/* The public calls that change the rules and move no task, and the dropping of ended tasks. */
#include "draft.h"
#include "live.h"

bool reslot_allocator_is_live(const reslot_allocator *allocator)
{
    const reslot_row *row = reslot_row_named(allocator->name);
    return row && row->engine->keeps_rules;
}

/* The store is empty, so a new one with the new step takes its place. */
static reslot_status set_spacing(reslot *schedule, reslot_time grid, reslot_time buffer)
{
    reslot_store *store = &schedule->store;
    if (grid < 1 || buffer < 0 || reslot_store_count(store) > 0 ||
        (store->rules && store->rules->closed.count > 0)) {
        return RESLOT_BAD_ARGUMENT;
    }
    if (!store->rules && grid == 1 && buffer == 0) {
        return RESLOT_OK;
    }
    if (!reslot_is_live(schedule)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const reslot_time length = store->length - reslot_padding(store);
    if (grid > RESLOT_TIME_MAX || buffer > RESLOT_TIME_MAX - length) {
        return RESLOT_OUT_OF_RANGE;
    }
    const reslot_time step = -reslot_floor_divide(-(length + buffer), grid) * grid;
    if (step > RESLOT_TIME_MAX) {
        return RESLOT_OUT_OF_RANGE;
    }
    reslot_store spaced;
    const reslot_status status = reslot_store_init(&spaced, store->heap, step, store->processors,
                                                   store->engine, store->variant);
    if (status != RESLOT_OK) {
        return status;
    }
    if (!reslot_rules_create(store)) {
        reslot_store_clear(&spaced);
        return RESLOT_OUT_OF_MEMORY;
    }
    spaced.rules = store->rules;
    spaced.rules->grid = grid;
    spaced.rules->buffer = buffer;
    reslot_store_clear(store);
    *store = spaced;
    return RESLOT_OK;
}

reslot_status reslot_set_grid(reslot *schedule, reslot_time grid)
{
    const reslot_rules *rules = schedule->store.rules;
    return set_spacing(schedule, grid, rules ? rules->buffer : 0);
}

reslot_status reslot_set_buffer(reslot *schedule, reslot_time buffer)
{
    const reslot_rules *rules = schedule->store.rules;
    return set_spacing(schedule, rules ? rules->grid : 1, buffer);
}

reslot_status reslot_set_now(reslot *schedule, reslot_time now)
{
    reslot_store *store = &schedule->store;
    if (!reslot_in_range(now)) {
        return RESLOT_OUT_OF_RANGE;
    }
    if (!reslot_is_live(schedule)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    if (store->rules && now < store->rules->now) {
        return RESLOT_BAD_ARGUMENT;
    }
    if (!reslot_rules_create(store)) {
        return RESLOT_OUT_OF_MEMORY;
    }
    store->rules->now = now;
    return RESLOT_OK;
}

static reslot_status set_pin(reslot *schedule, reslot_id id, bool pinned)
{
    reslot_store *store = &schedule->store;
    const reslot_entry *entry = reslot_store_find(store, id);
    if (!entry) {
        return RESLOT_UNKNOWN_ID;
    }
    if (!reslot_is_live(schedule)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const bool was_plain = !store->rules;
    if ((was_plain && !pinned) ||
        (reslot_rules_create(store) && reslot_rules_set_pin(store->rules, entry, pinned))) {
        return RESLOT_OK;
    }
    if (was_plain) {
        reslot_rules_destroy(store);
    }
    return RESLOT_OUT_OF_MEMORY;
}

reslot_status reslot_pin(reslot *schedule, reslot_id id) { return set_pin(schedule, id, true); }

reslot_status reslot_unpin(reslot *schedule, reslot_id id) { return set_pin(schedule, id, false); }

bool reslot_is_pinned(const reslot *schedule, reslot_id id)
{
    const reslot_store *store = &schedule->store;
    const reslot_entry *entry = store->rules ? reslot_store_find(store, id) : NULL;
    return entry && reslot_rules_pin_at(store->rules, entry->slot, (uint32_t)entry->processor);
}

/* A task whose buffer still runs keeps the next one away, so it has to stay. */
static reslot_status drop_ended(reslot_store *store)
{
    reslot_rules *rules = store->rules;
    reslot_cursor cursor;
    const reslot_entry *entry = NULL;
    while ((entry = reslot_tree_at(&store->by_slot, 0, &cursor)) &&
           entry->slot + rules->length + rules->buffer <= rules->now) {
        const reslot_status status = reslot_live_remove(store, entry->id);
        if (status != RESLOT_OK) {
            return status;
        }
    }
    const reslot_interval *closed = NULL;
    while ((closed = reslot_tree_at(&rules->closed, 0, &cursor)) && closed->end <= rules->now) {
        if (!reslot_tree_remove(&rules->closed, &cursor)) {
            return RESLOT_OUT_OF_MEMORY;
        }
    }
    return RESLOT_OK;
}

reslot_status reslot_drop_ended(reslot *schedule, size_t *dropped)
{
    const size_t before = reslot_count(schedule);
    reslot_status status = RESLOT_OK;
    if (schedule->store.rules && reslot_store_is_shared(&schedule->store)) {
        reslot *draft = NULL;
        status = reslot_snapshot(schedule, &draft);
        status = status == RESLOT_OK ? drop_ended(&draft->store) : status;
        reslot_end_draft(schedule, draft, status == RESLOT_OK);
    } else if (schedule->store.rules) {
        status = drop_ended(&schedule->store); /* it needs no memory, and so cannot fail */
    }
    if (status == RESLOT_OK && dropped) {
        *dropped = before - reslot_count(schedule);
    }
    return status;
}
