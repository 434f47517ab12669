/* Finds a spare grant by halving a window, without visiting its blocks one by one. */
#include "booking.h"

#include "../assertion.h"

/* A range of whole blocks on the way down a window, with what each level up to its own holds. */
typedef struct descent {
    reslot_block range;
    uint64_t levels; /* those that hold anything, and the window's own */
    reslot_holding held[RESLOT_WIDEST_LEVEL + 1];
} descent;

/*
 * A block grants the window at least its private places and its reservations, less `most` / pool
 * for each reservation or task of a smaller window. That bound is a sum over blocks, and exceeds
 * the window's tasks in the window as a whole. So it does in the half where it has more to spare.
 */
static size_t roomier_side(const descent *self, const reslot_holding *left, uint32_t top,
                           int64_t pool, int64_t most)
{
    int64_t lead = 0; /* of the left half, times the pool */
    for (uint32_t level = 0; level <= top; level++) {
        if (self->levels >> level & 1) {
            const int64_t reserved = 2 * left[level].reserved - self->held[level].reserved;
            const int64_t seated = 2 * left[level].seated - self->held[level].seated;
            lead += level == top ? pool * (reserved - seated) : -most * (reserved + seated);
        }
    }
    return lead < 0;
}

static void descend(const reslot_booking *booking, descent *self, uint32_t top, int64_t most)
{
    const reslot_block half = {self->range.first, self->range.level - 1};
    reslot_holding left[RESLOT_WIDEST_LEVEL + 1] = {{0}};
    for (uint32_t level = 0; level <= top; level++) {
        if (self->levels >> level & 1) {
            left[level] = reslot_holding_of(booking, level, half);
        }
    }
    /* In a half with none of the window's tasks, every block has a private place for it. */
    const size_t side = left[top].seated == 0 ? 0
                        : left[top].seated == self->held[top].seated
                            ? 1
                            : roomier_side(self, left, top, booking->guests->shape.pool, most);
    self->range = (reslot_block){half.first + side * reslot_span(half.level), half.level};
    for (uint32_t level = 0; level <= top; level++) {
        reslot_holding *held = &self->held[level];
        *held = side == 0 ? left[level]
                          : (reslot_holding){held->reserved - left[level].reserved,
                                             held->seated - left[level].seated};
        if (level < top && held->reserved + held->seated == 0) {
            self->levels &= ~reslot_span(level);
        }
    }
}

static descent begin(const reslot_booking *booking, reslot_block window, uint64_t levels)
{
    descent self = {.range = window, .levels = levels};
    for (uint32_t level = 0; level <= window.level; level++) {
        if (levels >> level & 1) {
            self.held[level] = reslot_holding_of(booking, level, window);
        }
    }
    return self;
}

/* The bound that roomier_side describes, less the window's tasks, times the pool. */
static int64_t surplus(const reslot_shape *shape, const descent *whole, int64_t most)
{
    const uint32_t top = whole->range.level;
    const int64_t privates = (int64_t)shape->private_places << (top - shape->block_level);
    int64_t sum = shape->pool * (privates + whole->held[top].reserved - whole->held[top].seated);
    for (uint32_t level = 0; level < top; level++) {
        sum -= most * (whole->held[level].reserved + whole->held[level].seated);
    }
    return sum;
}

/* Goes down the window with an eye on these levels, which include its own. */
static bool seek(const reslot_booking *booking, reslot_block window, uint64_t levels,
                 reslot_block *range)
{
    const reslot_shape *shape = &booking->guests->shape;
    const uint32_t top = window.level;
    descent self = begin(booking, window, levels);
    /* The most reservations that the window has in one block. */
    const int64_t most = ((self.held[top].reserved - 1) >> (top - shape->block_level)) + 1;
    const bool is_sure = levels == reslot_levels_up_to(booking, top) && most <= shape->pool &&
                         surplus(shape, &self, most) > 0;
    while (self.held[top].seated > 0 && self.range.level > shape->block_level) {
        descend(booking, &self, top, most);
    }
    *range = self.range;
    const bool found = self.held[top].seated == 0 || reslot_has_spare_grant(booking, top, *range);
    RESLOT_ASSERT(found || !is_sure);
    return found;
}

/* Pools seldom run out, so a quick descent that is blind to the smaller windows comes first. */
bool reslot_granted_range(const reslot_booking *booking, reslot_block window, reslot_block *range)
{
    RESLOT_ASSERT(window.level > booking->guests->shape.block_level);
    return seek(booking, window, reslot_span(window.level), range) ||
           seek(booking, window, reslot_levels_up_to(booking, window.level), range);
}
