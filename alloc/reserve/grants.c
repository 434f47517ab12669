/* Reservations, claims and grants, worked out from counts of guests. */
#include "booking.h"

#include "../assertion.h"

uint64_t reslot_levels_up_to(const reslot_booking *booking, uint32_t top)
{
    return (booking->guests->levels | reslot_span(booking->window.level)) &
           (reslot_span(top + 1) - 1);
}

static int64_t seats_in(const reslot_seat *seats, size_t count, uint32_t level, reslot_block range)
{
    int64_t inside = 0;
    for (size_t index = 0; index < count; index++) {
        inside += seats[index].level == level && reslot_block_holds(range, seats[index].cell);
    }
    return inside;
}

reslot_holding reslot_holding_of(const reslot_booking *booking, uint32_t level, reslot_block range)
{
    const reslot_guests *guests = booking->guests;
    const int64_t stored = (int64_t)reslot_guests_count(guests, level, range);
    const int64_t seated = stored + seats_in(booking->seated, booking->seated_count, level, range) -
                           seats_in(booking->lifted, booking->lifted_count, level, range);
    /* A guest never leaves its window, so a range of whole windows has their tasks and no others.
     */
    const bool whole = level <= range.level;
    const reslot_block windows = whole ? range : reslot_block_around(range.first, level);
    const bool has_new =
        level == booking->window.level && reslot_block_holds(windows, booking->window.first);
    const int64_t tasks = whole ? stored : (int64_t)reslot_guests_count(guests, level, windows);
    const int64_t reserved = (tasks + has_new) * guests->shape.moves;
    if (whole) {
        return (reslot_holding){reserved, seated};
    }
    /* A window deals its reservations round its blocks from the left. */
    const uint32_t block_level = guests->shape.block_level;
    const int64_t rounds = reserved >> (level - block_level);
    const int64_t last_round = reserved - (rounds << (level - block_level));
    const int64_t blocks = (int64_t)reslot_span(range.level - block_level);
    const int64_t before = (int64_t)((range.first - windows.first) >> block_level);
    return (reslot_holding){
        rounds * blocks + reslot_min(reslot_max(last_round - before, 0), blocks), seated};
}

reslot_block reslot_reserved_block(const reslot_booking *booking, uint32_t number)
{
    const reslot_shape *shape = &booking->guests->shape;
    const reslot_block window = booking->window;
    const uint64_t dealt =
        (uint64_t)reslot_guests_count(booking->guests, window.level, window) * shape->moves;
    const uint64_t index = (dealt + number) % reslot_span(window.level - shape->block_level);
    return (reslot_block){window.first + (index << shape->block_level), shape->block_level};
}

/* Grants a window its claim, as far as `*pool` lasts. Returns the grant less the window's tasks. */
static int64_t grant(const reslot_shape *shape, reslot_holding held, int64_t *pool)
{
    const int64_t claim = reslot_max(held.reserved, held.seated - shape->private_places);
    const int64_t share = reslot_min(claim, *pool);
    *pool -= share;
    return shape->private_places + share - held.seated;
}

uint32_t reslot_overbooked_level(const reslot_booking *booking, reslot_block block)
{
    const reslot_shape *shape = &booking->guests->shape;
    const uint64_t levels = reslot_levels_up_to(booking, shape->widest_level);
    int64_t pool = shape->pool;
    for (uint32_t level = block.level + 1; levels >> level != 0; level++) {
        if (levels >> level & 1 &&
            grant(shape, reslot_holding_of(booking, level, block), &pool) < 0) {
            return level;
        }
    }
    return 0;
}

bool reslot_has_spare_grant(const reslot_booking *booking, uint32_t top, reslot_block block)
{
    const reslot_shape *shape = &booking->guests->shape;
    const uint64_t levels = reslot_levels_up_to(booking, top);
    int64_t pool = shape->pool;
    for (uint32_t level = block.level + 1; level < top; level++) {
        if (levels >> level & 1) {
            grant(shape, reslot_holding_of(booking, level, block), &pool);
        }
    }
    return grant(shape, reslot_holding_of(booking, top, block), &pool) > 0;
}
