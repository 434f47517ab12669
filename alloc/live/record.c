/* Keeps the record of a schedule's rules: makes and copies it, and adds pins and closed times. */
#include "live.h"

static const reslot_layout closed_layout = {.entry_size = sizeof(reslot_interval)};
static const reslot_layout pin_layout = {.entry_size = sizeof(reslot_key), .wide_keys = true};

bool reslot_rules_create(reslot_store *store)
{
    if (!store->rules && (store->rules = reslot_allocate(store->heap, sizeof *store->rules))) {
        *store->rules = (reslot_rules){.length = store->length,
                                       .grid = 1,
                                       .now = -RESLOT_TIME_MAX,
                                       .closed = reslot_tree_of(&closed_layout, store->heap, 1),
                                       .pins = reslot_tree_of(&pin_layout, store->heap, 1)};
    }
    return store->rules != NULL;
}

bool reslot_rules_copy(const reslot_store *store, reslot_store *copy)
{
    const reslot_rules *rules = store->rules;
    copy->rules = rules ? reslot_allocate(copy->heap, sizeof *rules) : NULL;
    if (copy->rules) {
        *copy->rules = *rules;
        copy->rules->closed = reslot_tree_copy(&rules->closed);
        copy->rules->pins = reslot_tree_copy(&rules->pins);
    }
    return !rules || copy->rules;
}

void reslot_rules_destroy(reslot_store *store)
{
    if (store->rules) {
        reslot_tree_clear(&store->rules->closed);
        reslot_tree_clear(&store->rules->pins);
        reslot_release(store->heap, store->rules, sizeof *store->rules);
        store->rules = NULL;
    }
}

bool reslot_rules_set_pin(reslot_rules *rules, const reslot_entry *entry, bool pinned)
{
    const reslot_key key = {entry->slot, entry->processor};
    reslot_cursor cursor;
    if ((reslot_tree_find(&rules->pins, key, &cursor) != NULL) == pinned) {
        return true;
    }
    return pinned ? reslot_tree_insert(&rules->pins, &cursor, &key)
                  : reslot_tree_remove(&rules->pins, &cursor);
}

bool reslot_rules_close(reslot_rules *rules, reslot_interval time)
{
    const reslot_time grid = rules->grid;
    const reslot_time before = reslot_max(time.start - rules->length, -RESLOT_TIME_MAX - 1);
    reslot_interval barred = {reslot_floor_divide(before, grid) * grid,
                              -reslot_floor_divide(-time.end, grid) * grid};
    reslot_cursor cursor;
    for (;;) {
        reslot_tree_seek(&rules->closed, (reslot_key){barred.end, 0}, &cursor);
        const reslot_interval *met = reslot_cursor_previous(&cursor);
        if (!met || met->end <= barred.start) {
            break;
        }
        barred.start = reslot_min(barred.start, met->start);
        barred.end = reslot_max(barred.end, met->end);
        if (!reslot_tree_remove(&rules->closed, &cursor)) {
            return false;
        }
    }
    reslot_tree_seek(&rules->closed, (reslot_key){barred.start, 0}, &cursor);
    return reslot_tree_insert(&rules->closed, &cursor, &barred);
}

reslot_status reslot_live_remove(reslot_store *store, reslot_id id)
{
    reslot_rules *rules = store->rules;
    const reslot_entry *entry = rules->pins.count > 0 ? reslot_store_find(store, id) : NULL;
    if (!entry) {
        return reslot_store_remove(store, id);
    }
    /* While nothing is shared, neither step can fail. */
    reslot_tree backup = {0};
    if (reslot_store_is_shared(store)) {
        backup = reslot_tree_copy(&rules->pins);
    }
    const reslot_status status = reslot_rules_set_pin(rules, entry, false)
                                     ? reslot_store_remove(store, id)
                                     : RESLOT_OUT_OF_MEMORY;
    if (status == RESLOT_OK) {
        reslot_tree_clear(&backup);
    } else {
        reslot_tree_clear(&rules->pins);
        rules->pins = backup;
    }
    return status;
}
