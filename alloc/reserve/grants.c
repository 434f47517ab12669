/* Reservations, claims and grants, worked out from counts of guests. */
#include "booking.h"

#include "../assertion.h"

/* What the windows of one level have in a range of whole blocks. */
typedef struct holding {
    int64_t reserved, seated;
} holding;

/* The levels of the guests, the new one included, up to `top`. */
static uint64_t levels_up_to(const reslot_booking *booking, uint32_t top)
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

static holding holding_of(const reslot_booking *booking, uint32_t level, reslot_block range)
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
        return (holding){reserved, seated};
    }
    /* A window deals its reservations round its blocks from the left. */
    const uint32_t block_level = guests->shape.block_level;
    const int64_t rounds = reserved >> (level - block_level);
    const int64_t last_round = reserved - (rounds << (level - block_level));
    const int64_t blocks = (int64_t)reslot_span(range.level - block_level);
    const int64_t before = (int64_t)((range.first - windows.first) >> block_level);
    return (holding){rounds * blocks + reslot_min(reslot_max(last_round - before, 0), blocks),
                     seated};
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
static int64_t grant(const reslot_shape *shape, holding held, int64_t *pool)
{
    const int64_t claim = reslot_max(held.reserved, held.seated - shape->private_places);
    const int64_t share = reslot_min(claim, *pool);
    *pool -= share;
    return shape->private_places + share - held.seated;
}

uint32_t reslot_overbooked_level(const reslot_booking *booking, reslot_block block)
{
    const reslot_shape *shape = &booking->guests->shape;
    const uint64_t levels = levels_up_to(booking, shape->widest_level);
    int64_t pool = shape->pool;
    for (uint32_t level = block.level + 1; levels >> level != 0; level++) {
        if (levels >> level & 1 && grant(shape, holding_of(booking, level, block), &pool) < 0) {
            return level;
        }
    }
    return 0;
}

/* A range of whole blocks on the way down a window, with what each level up to its own holds. */
typedef struct descent {
    reslot_block range;
    uint64_t levels; /* those that hold anything, and the window's own */
    holding held[RESLOT_WIDEST_LEVEL + 1];
} descent;

/*
 * A block grants the window at least its private places and its reservations, less `most` / pool
 * for each reservation or task of a smaller window. That bound is a sum over blocks, and exceeds
 * the window's tasks in the window as a whole. So it does in the half where it has more to spare.
 */
static size_t roomier_side(const descent *self, const holding *left, uint32_t top, int64_t pool,
                           int64_t most)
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
    holding left[RESLOT_WIDEST_LEVEL + 1] = {{0}};
    for (uint32_t level = 0; level <= top; level++) {
        if (self->levels >> level & 1) {
            left[level] = holding_of(booking, level, half);
        }
    }
    /* In a half with none of the window's tasks, every block has a private place for it. */
    const size_t side = left[top].seated == 0 ? 0
                        : left[top].seated == self->held[top].seated
                            ? 1
                            : roomier_side(self, left, top, booking->guests->shape.pool, most);
    self->range = (reslot_block){half.first + side * reslot_span(half.level), half.level};
    for (uint32_t level = 0; level <= top; level++) {
        holding *held = &self->held[level];
        *held = side == 0 ? left[level]
                          : (holding){held->reserved - left[level].reserved,
                                      held->seated - left[level].seated};
        if (level < top && held->reserved + held->seated == 0) {
            self->levels &= ~reslot_span(level);
        }
    }
}

static bool seek_grant(const reslot_booking *booking, descent self, uint32_t top, int64_t most,
                       reslot_block *range)
{
    const reslot_shape *shape = &booking->guests->shape;
    while (self.held[top].seated > 0 && self.range.level > shape->block_level) {
        descend(booking, &self, top, most);
    }
    *range = self.range;
    if (self.held[top].seated == 0) {
        return true;
    }
    int64_t pool = shape->pool;
    for (uint32_t level = shape->block_level + 1; level < top; level++) {
        grant(shape, self.held[level], &pool);
    }
    return grant(shape, self.held[top], &pool) > 0;
}

bool reslot_granted_range(const reslot_booking *booking, reslot_block window, reslot_block *range)
{
    const reslot_shape *shape = &booking->guests->shape;
    const uint32_t top = window.level;
    RESLOT_ASSERT(top > shape->block_level && top <= shape->widest_level);
    descent whole = {.range = window, .levels = levels_up_to(booking, top)};
    int64_t smaller = 0;
    for (uint32_t level = 0; level <= top; level++) {
        if (whole.levels >> level & 1) {
            whole.held[level] = holding_of(booking, level, window);
            smaller += level < top ? whole.held[level].reserved + whole.held[level].seated : 0;
        }
    }
    const holding own = whole.held[top];
    const int64_t blocks = (int64_t)reslot_span(top - shape->block_level);
    const int64_t most = (own.reserved + blocks - 1) / blocks; /* reservations in one block */
    if (seek_grant(booking, whole, top, most, range)) {
        return true;
    }
    /* The bound has nothing to spare, so gamma is too small. The pools may have room even so. */
    RESLOT_ASSERT(most > shape->pool ||
                  shape->pool * (shape->private_places * blocks + own.reserved - own.seated) <=
                      most * smaller);
    return seek_grant(booking, whole, top, 0, range);
}
