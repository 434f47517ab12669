#include "guests.h"

#include "../aligned/hooks.h"
#include "../assertion.h"

static const reslot_layout layout = {.entry_size = sizeof(reslot_key), .wide_keys = true};

static reslot_key key_of(uint32_t level, reslot_cell cell)
{
    return (reslot_key){level, reslot_slot_of(cell, 1)};
}

size_t reslot_guests_count(const reslot_guests *guests, uint32_t level, reslot_block range)
{
    return reslot_tree_rank(&guests->tree, key_of(level, range.first + reslot_span(range.level))) -
           reslot_tree_rank(&guests->tree, key_of(level, range.first));
}

reslot_cell reslot_guests_first(const reslot_guests *guests, uint32_t level, reslot_block range)
{
    reslot_cursor cursor;
    const reslot_key *first = reslot_tree_seek(&guests->tree, key_of(level, range.first), &cursor);
    RESLOT_ASSERT(first && first->major == level);
    RESLOT_ASSERT(reslot_block_holds(range, (reslot_cell)first->minor));
    return (reslot_cell)first->minor;
}

reslot_status reslot_guests_create(reslot_store *store)
{
    reslot_guests *guests = reslot_allocate(store->heap, sizeof *guests);
    if (!guests) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *guests = (reslot_guests){reslot_reserve_shape(store->variant, RESLOT_RESERVE_BLOCK_LEVEL),
                              reslot_tree_of(&layout, store->heap, 1), 0};
    store->state = guests;
    return RESLOT_OK;
}

void reslot_reserve_reshape(reslot_store *store, reslot_shape shape)
{
    RESLOT_ASSERT(store->engine->create == reslot_guests_create && reslot_store_count(store) == 0);
    RESLOT_ASSERT(shape.moves <= RESLOT_RESERVE_MOST_MOVES);
    ((reslot_guests *)store->state)->shape = shape;
}

reslot_status reslot_guests_snapshot(const reslot_store *store, reslot_store *copy)
{
    const reslot_guests *guests = store->state;
    reslot_guests *made = reslot_allocate(store->heap, sizeof *made);
    if (!made) {
        return RESLOT_OUT_OF_MEMORY;
    }
    *made = (reslot_guests){guests->shape, reslot_tree_copy(&guests->tree), guests->levels};
    copy->state = made;
    return RESLOT_OK;
}

void reslot_guests_destroy(reslot_store *store)
{
    reslot_guests *guests = store->state;
    if (guests) {
        reslot_tree_clear(&guests->tree);
        reslot_release(store->heap, guests, sizeof *guests);
        store->state = NULL;
    }
}

static bool add_key(reslot_tree *tree, reslot_key key)
{
    reslot_cursor cursor;
    reslot_tree_seek(tree, key, &cursor);
    return reslot_tree_insert(tree, &cursor, &key);
}

static bool remove_key(reslot_tree *tree, reslot_key key)
{
    reslot_cursor cursor;
    const bool found = reslot_tree_find(tree, key, &cursor) != NULL;
    RESLOT_ASSERT(found);
    return reslot_tree_remove(tree, &cursor);
}

/* The level of the guest in a cell, or 0 if no guest is there. */
static uint32_t level_at(const reslot_guests *guests, reslot_cell cell)
{
    reslot_cursor cursor;
    for (uint32_t level = 0; guests->levels >> level != 0; level++) {
        if (guests->levels >> level & 1 &&
            reslot_tree_find(&guests->tree, key_of(level, cell), &cursor)) {
            return level;
        }
    }
    return 0;
}

/* A key may stand twice for a moment, when one guest takes the cell of another. */
static bool follow_moves(const reslot_store *store, const reslot_plan *plan, reslot_tree *tree)
{
    const reslot_move *moves = plan->moves.items;
    for (size_t index = 0; index < plan->moves.count; index++) {
        const reslot_cell from = reslot_cell_of(moves[index].from_slot, store->length);
        const reslot_cell to = reslot_cell_of(moves[index].slot, store->length);
        const uint32_t level = level_at(store->state, from);
        if (level > 0 &&
            !(remove_key(tree, key_of(level, from)) && add_key(tree, key_of(level, to)))) {
            return false;
        }
    }
    return true;
}

reslot_status reslot_guests_added(reslot_store *store, const reslot_plan *plan)
{
    reslot_guests *guests = store->state;
    reslot_block window;
    if (!reslot_align_task(store, &plan->task, &window)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    const bool is_guest = window.level > guests->shape.block_level;
    const reslot_key key = key_of(window.level, reslot_cell_of(plan->task.slot, store->length));
    if (plan->moves.count > 0) {
        /* Several changes are made on a copy, so that a failure leaves none of them. */
        reslot_tree changed = reslot_tree_copy(&guests->tree);
        if (!follow_moves(store, plan, &changed) || (is_guest && !add_key(&changed, key))) {
            reslot_tree_clear(&changed);
            return RESLOT_OUT_OF_MEMORY;
        }
        reslot_tree_clear(&guests->tree);
        guests->tree = changed;
    } else if (is_guest && !add_key(&guests->tree, key)) {
        return RESLOT_OUT_OF_MEMORY;
    }
    guests->levels |= is_guest ? reslot_span(window.level) : 0;
    return RESLOT_OK;
}

reslot_status reslot_guests_removed(reslot_store *store, const reslot_task *task)
{
    reslot_guests *guests = store->state;
    reslot_block window;
    if (!reslot_align_task(store, task, &window)) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    if (window.level <= guests->shape.block_level) {
        return RESLOT_OK;
    }
    const reslot_cell cell = reslot_cell_of(task->slot, store->length);
    if (!remove_key(&guests->tree, key_of(window.level, cell))) {
        return RESLOT_OUT_OF_MEMORY;
    }
    reslot_cursor cursor;
    const reslot_key *next =
        reslot_tree_seek(&guests->tree, (reslot_key){window.level, INT64_MIN}, &cursor);
    if (!next || next->major != window.level) {
        guests->levels &= ~reslot_span(window.level);
    }
    return RESLOT_OK;
}
