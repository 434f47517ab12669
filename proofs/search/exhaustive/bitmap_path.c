/*
 * Recovers a path in a space that stores depths and no parents. A state's parent differs from it by
 * one task and at most one move, so there are few to try.
 */
#include "proofs/search/exhaustive/bitmap.h"

/* A state at a known depth, and the operation that leaves it along the path. */
typedef struct waypoint {
    packed_state state;
    uint32_t depth;
    driver_move move;
} waypoint;

static bool has_bit(const uint64_t *words, uint64_t bit)
{
    return words != NULL && (words[bit / PACKED_WORD_BITS] >> bit % PACKED_WORD_BITS & 1) != 0;
}

static bool lies_at(const bitmap_space *self, packed_state state, uint32_t depth)
{
    if (!packed_is_ranked(self->tables, state)) {
        return false;
    }
    uint64_t bit = packed_bit(self->tables, state);
    for (uint32_t place = 0; place < BITMAP_DEPTH_BITS; place++) {
        if (has_bit(self->depth_bits[place], bit) != (depth >> place & 1)) {
            return false;
        }
    }
    return has_bit(self->closed, bit);
}

static packed_interval around(uint32_t level, uint32_t cell)
{
    return (packed_interval){level, cell >> level << level};
}

static driver_move insertion(packed_interval window)
{
    return (driver_move){ORACLE_INSERT, window.cell, window.cell + (1U << window.level), {0}};
}

/* Steps back to `parent` if inserting the window there gives the waypoint's state. */
static bool try_parent(const bitmap_space *self, waypoint *last, packed_state parent,
                       packed_interval window)
{
    packed_state child = parent;
    if (!lies_at(self, parent, last->depth - 1) ||
        !packed_insert(self->tables, self->reading, &child, window) ||
        child.codes[0] != last->state.codes[0] || child.codes[1] != last->state.codes[1]) {
        return false;
    }
    *last = (waypoint){parent, last->depth - 1, insertion(window)};
    return true;
}

/* Supposes that the task in this cell is the new one, and that any one other has moved. */
static bool undo_insertion(const bitmap_space *self, waypoint *last, uint32_t cell)
{
    const packed_tables *tables = self->tables;
    packed_interval window = around(packed_level(tables, last->state, cell), cell);
    packed_state rest = packed_change(last->state, cell, window.level, 0);
    if (try_parent(self, last, rest, window)) {
        return true;
    }
    for (uint32_t moved = 0; moved < PACKED_CELLS; moved++) {
        packed_interval own = around(packed_level(tables, rest, moved), moved);
        packed_state lifted = packed_change(rest, moved, own.level, 0);
        for (uint32_t from = own.cell; from < own.cell + (1U << own.level); from++) {
            if (own.level != 0 && packed_level(tables, rest, from) == 0 &&
                try_parent(self, last, packed_change(lifted, from, 0, own.level), window)) {
                return true;
            }
        }
    }
    return false;
}

static bool undo_deletion(const bitmap_space *self, waypoint *last, uint32_t cell)
{
    for (uint32_t level = 1; level <= PACKED_TOP_LEVEL; level++) {
        packed_state parent = packed_change(last->state, cell, 0, level);
        if (lies_at(self, parent, last->depth - 1)) {
            *last =
                (waypoint){parent, last->depth - 1, {.verb = ORACLE_DELETE, .place = {cell, 0}}};
            return true;
        }
    }
    return false;
}

static bool step_back(const bitmap_space *self, waypoint *last)
{
    for (uint32_t cell = 0; cell < PACKED_CELLS; cell++) {
        bool taken = packed_level(self->tables, last->state, cell) != 0;
        if (taken ? undo_insertion(self, last, cell) : undo_deletion(self, last, cell)) {
            return true;
        }
    }
    return false;
}

GArray *bitmap_path_to_failure(const bitmap_space *self)
{
    uint64_t failure = self->failure;
    waypoint last = {packed_state_at(self->tables, failure / PACKED_WINDOWS), self->depth - 1,
                     insertion(packed_window((uint32_t)(failure % PACKED_WINDOWS)))};
    GArray *moves = g_array_new(false, false, sizeof(driver_move));
    do {
        g_array_prepend_val(moves, last.move);
    } while (last.depth > 0 && step_back(self, &last));
    if (last.depth > 0) {
        g_array_set_size(moves, 0); /* which no replay confirms */
    }
    return moves;
}
