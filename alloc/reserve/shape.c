/* Shares out a block so that the counting argument in docs/reserve.md holds. */
#include "reserve.h"

#include "../assertion.h"

/*
 * The least pool with which every window is granted more places than it has tasks. `most` is the
 * most reservations that the window has in one block. Both sides are multiplied by gamma.
 */
static uint32_t least_pool(const reslot_shape *shape)
{
    const uint32_t rate = shape->moves, all = rate << shape->block_level;
    uint32_t pool = 0;
    for (uint32_t most = 1; shape->gamma * (most - 1) < all; most++) {
        const uint32_t denied = most * (rate + 1) * (all - shape->gamma * (most - 1));
        const uint32_t spare =
            shape->gamma * (shape->private_places * rate + (rate - 1) * (most - 1));
        const uint32_t needed = (denied + spare - 1) / spare;
        pool = needed > pool ? needed : pool;
        pool = most > pool ? most : pool;
    }
    return pool;
}

reslot_shape reslot_reserve_shape(uint32_t moves, uint32_t level)
{
    RESLOT_ASSERT(moves >= 1 && moves <= RESLOT_RESERVE_MOST_MOVES);
    RESLOT_ASSERT(level >= RESLOT_RESERVE_LEAST_LEVEL && level <= RESLOT_RESERVE_MOST_LEVEL);
    reslot_shape shape = {.moves = moves, .gamma = 7, .block_level = level, .private_places = 1};
    if (moves == 1) {
        shape = (reslot_shape){
            .moves = moves, .gamma = 12, .block_level = level - 1, .private_places = 2};
    }
    const uint32_t cells = UINT32_C(1) << shape.block_level;
    const uint32_t for_guests = cells - cells / shape.gamma;
    const uint32_t widest =
        shape.block_level + (for_guests - least_pool(&shape)) / shape.private_places;
    shape.widest_level = widest < RESLOT_WIDEST_LEVEL ? widest : RESLOT_WIDEST_LEVEL;
    shape.pool = for_guests - (shape.widest_level - shape.block_level) * shape.private_places;
    return shape;
}
