/*
 * Plans an insertion. Whatever the gamma, a plan keeps the invariant: in every block, a window has
 * no more tasks than it is granted. Where it cannot, the insertion is refused. So a spell with too
 * little slack does no lasting harm.
 */
#include "booking.h"

#include "../aligned/hooks.h"
#include "../assertion.h"

/* The task displaces one with a larger window, and so on. A guest stays in its block. */
static reslot_status plan_native(const reslot_booking *booking, reslot_plan *plan)
{
    const reslot_shape *shape = &booking->guests->shape;
    reslot_cell chain[RESLOT_RESERVE_MOST_MOVES + 1];
    size_t moves = 0;
    reslot_block range = booking->window;
    while (!reslot_free_cell(booking, range, &chain[moves])) {
        const reslot_seat widest = reslot_widest_task(booking->store, range);
        const uint32_t level =
            widest.level < shape->block_level ? widest.level : shape->block_level;
        if (level <= range.level || moves == shape->moves) {
            return RESLOT_TOO_TIGHT;
        }
        chain[moves++] = widest.cell;
        range = reslot_block_around(widest.cell, level);
    }
    reslot_plan_cell(booking->store, plan, chain[0]);
    reslot_status status = RESLOT_OK;
    for (size_t index = 0; index < moves && status == RESLOT_OK; index++) {
        status = reslot_plan_cell_move(booking->store, plan, chain[index], chain[index + 1]);
    }
    return status;
}

/* Seats a guest on a place that its window is granted already, which changes no claim. */
static bool seat(reslot_booking *booking, reslot_block window, reslot_cell *cell)
{
    reslot_block range;
    if (!reslot_granted_range(booking, window, &range) || !reslot_free_cell(booking, range, cell)) {
        return false;
    }
    booking->seated[booking->seated_count++] = (reslot_seat){*cell, window.level};
    return true;
}

/* The new reservations are in different blocks, and each turns out at most one guest. */
static reslot_status plan_guest(reslot_booking *booking, reslot_plan *plan)
{
    for (uint32_t number = 0; number < booking->guests->shape.moves; number++) {
        const reslot_block block = reslot_reserved_block(booking, number);
        const uint32_t level = reslot_overbooked_level(booking, block);
        if (level > 0) {
            RESLOT_ASSERT(level > booking->window.level);
            booking->lifted[booking->lifted_count++] =
                (reslot_seat){reslot_guests_first(booking->guests, level, block), level};
            RESLOT_ASSERT(reslot_overbooked_level(booking, block) == 0);
        }
    }
    reslot_cell cell;
    if (!seat(booking, booking->window, &cell)) {
        return RESLOT_TOO_TIGHT;
    }
    reslot_plan_cell(booking->store, plan, cell);
    reslot_status status = RESLOT_OK;
    for (size_t index = 0; index < booking->lifted_count && status == RESLOT_OK; index++) {
        const reslot_seat from = booking->lifted[index];
        status = seat(booking, reslot_block_around(from.cell, from.level), &cell)
                     ? reslot_plan_cell_move(booking->store, plan, from.cell, cell)
                     : RESLOT_TOO_TIGHT;
    }
    return status;
}

static reslot_status begin(const reslot_store *store, const reslot_task *task,
                           reslot_booking *booking)
{
    *booking = (reslot_booking){.store = store, .guests = store->state};
    if (!reslot_align_task(store, task, &booking->window)) {
        return RESLOT_TOO_TIGHT;
    }
    return booking->window.level > booking->guests->shape.widest_level ? RESLOT_OUTSIDE_DOMAIN
                                                                       : RESLOT_OK;
}

static bool is_guest(const reslot_booking *booking)
{
    return booking->window.level > booking->guests->shape.block_level;
}

static reslot_status plan_reserve(const reslot_store *store, reslot_plan *plan)
{
    reslot_booking booking;
    const reslot_status status = begin(store, &plan->task, &booking);
    if (status != RESLOT_OK) {
        return status;
    }
    return is_guest(&booking) ? plan_guest(&booking, plan) : plan_native(&booking, plan);
}

/* A load can move nothing, so it must keep the invariant as it is. */
static reslot_status admit_reserve(const reslot_store *store, const reslot_task *task)
{
    reslot_booking booking;
    if (reslot_grid_admit(store, task) != RESLOT_OK || begin(store, task, &booking) != RESLOT_OK) {
        return RESLOT_OUTSIDE_DOMAIN;
    }
    if (!is_guest(&booking)) {
        return RESLOT_OK;
    }
    const reslot_shape *shape = &booking.guests->shape;
    const reslot_cell cell = reslot_cell_of(task->slot, store->length);
    booking.seated[booking.seated_count++] = (reslot_seat){cell, booking.window.level};
    uint32_t level =
        reslot_overbooked_level(&booking, reslot_block_around(cell, shape->block_level));
    for (uint32_t number = 0; number < shape->moves && level == 0; number++) {
        level = reslot_overbooked_level(&booking, reslot_reserved_block(&booking, number));
    }
    return level == 0 ? RESLOT_OK : RESLOT_TOO_TIGHT;
}

const reslot_engine reslot_reserve_engine = {
    .plan = plan_reserve,
    .admit = admit_reserve,
    .create = reslot_guests_create,
    .snapshot = reslot_guests_snapshot,
    .destroy = reslot_guests_destroy,
    .added = reslot_guests_added,
    .removed = reslot_guests_removed,
};
