/*
 * VA's insertion on a packed state, written apart from the library's and tested against it. It is
 * all inline, since the search spends its time here.
 *
 * An aligned interval is given by its level and any one of its cells. Windows are numbered as bits
 * of a set: 0 to 6 are the nodes of the lower half, 8 to 14 those of the upper, and 7 is [0, 16].
 */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_PACKED_STEP_H
#define PROOFS_SEARCH_EXHAUSTIVE_PACKED_STEP_H

#include "proofs/search/exhaustive/packed.h"

enum { PACKED_WINDOWS = 15, PACKED_WHOLE_WINDOW = 7 };

/* Where imbalance starts, and what a count of 1 does there. */
typedef enum packed_start {
    PACKED_AT_SLOT,
    PACKED_AT_PARENT,
    PACKED_AT_WINDOW,
    PACKED_CLIMBING
} packed_start;

typedef struct packed_reading {
    packed_start start;
    bool lifted; /* the task about to move is left out of count and high */
} packed_reading;

typedef struct packed_interval {
    uint32_t level, cell;
} packed_interval;

/* False unless the name is that of one of VA's readings. */
bool packed_reading_named(const char *name, packed_reading *reading);

/* The set of windows that lie inside the horizon. */
uint32_t packed_windows_within(uint32_t horizon);

/* Its cell is the window's first. */
static inline packed_interval packed_window(uint32_t window)
{
    static const packed_interval windows[PACKED_WINDOWS] = {
        {3, 0}, {2, 0}, {2, 4},  {1, 0}, {1, 2},  {1, 4},  {1, 6}, {4, 0},
        {3, 8}, {2, 8}, {2, 12}, {1, 8}, {1, 10}, {1, 12}, {1, 14}};
    return windows[window];
}

/* The set of windows whose insertion leaves gamma >= 2. */
static inline uint32_t packed_open_windows(const packed_tables *tables, const packed_rank *lower,
                                           const packed_rank *upper)
{
    if ((uint32_t)lower->count + upper->count >= tables->most_tasks) {
        return 0;
    }
    return lower->open | 1U << PACKED_WHOLE_WINDOW | (uint32_t)upper->open << PACKED_HALF_CELLS;
}

/* For levels 0 to 3. */
static inline packed_node packed_node_of(const packed_tables *tables, packed_state state,
                                         uint32_t level, uint32_t cell)
{
    if (level == 0) {
        uint8_t high = (uint8_t)packed_level(tables, state, cell);
        uint8_t own = cell % PACKED_HALF_CELLS;
        return (packed_node){high != 0, high, own, own};
    }
    uint32_t code = packed_code_of(state, cell);
    if (level == 3) {
        return tables->halves[code];
    }
    return packed_quarter_of(tables, code, cell)->nodes[level == 2 ? 0 : 1 + cell / 2 % 2];
}

static inline uint32_t packed_best(const packed_tables *tables, packed_state state,
                                   packed_interval within)
{
    if (within.level == PACKED_TOP_LEVEL) {
        packed_node left = tables->halves[state.codes[0]];
        packed_node right = tables->halves[state.codes[1]];
        return packed_best_goes_left(left, right) ? left.best : right.best + 8U;
    }
    return (within.cell & 8) + packed_node_of(tables, state, within.level, within.cell).best;
}

static inline uint32_t packed_bad(const packed_tables *tables, packed_state state,
                                  packed_interval within)
{
    if (within.level == PACKED_TOP_LEVEL) {
        packed_node left = tables->halves[state.codes[0]];
        packed_node right = tables->halves[state.codes[1]];
        return packed_bad_goes_left(left, right) ? left.bad : right.bad + 8U;
    }
    return (within.cell & 8) + packed_node_of(tables, state, within.level, within.cell).bad;
}

/* best, while a second task, with a window of level `rival`, shares the cell `within.cell`. */
static inline uint32_t packed_best_contested(const packed_tables *tables, packed_state state,
                                             packed_interval within, uint32_t rival)
{
    for (uint32_t level = within.level; level-- > 0;) {
        uint32_t across = within.cell ^ 1U << level;
        packed_node own = packed_node_of(tables, state, level, within.cell);
        packed_node other = packed_node_of(tables, state, level, across);
        own.count++;
        own.high = (uint8_t)MAX(own.high, rival);
        if (across < within.cell ? packed_best_goes_left(other, own)
                                 : !packed_best_goes_left(own, other)) {
            return (across & 8) + other.best;
        }
    }
    return within.cell;
}

/* The level of the imbalanced interval around the new task's slot, or 0 for none. */
static inline uint32_t packed_imbalance(const packed_tables *tables, packed_state state,
                                        packed_start start, packed_interval task)
{
    if (start == PACKED_AT_SLOT) {
        return 0; /* the slot's count is 1 */
    }
    for (uint32_t level = start == PACKED_AT_WINDOW ? task.level : 1; level < PACKED_TOP_LEVEL;
         level++) {
        uint32_t count = packed_node_of(tables, state, level, task.cell).count;
        if (count <= 1 && start != PACKED_CLIMBING) {
            return 0;
        }
        if (count > packed_node_of(tables, state, level, task.cell ^ 1U << level).count + 1U) {
            return level;
        }
    }
    /* The sibling of [0, 16] is empty. */
    uint32_t count =
        (uint32_t)tables->halves[state.codes[0]].count + tables->halves[state.codes[1]].count;
    return count > 1 ? PACKED_TOP_LEVEL : 0;
}

/* Inserts a task with an open window. False, and no change, if VA sends a task to a taken cell. */
static inline bool packed_insert(const packed_tables *tables, packed_reading reading,
                                 packed_state *state, packed_interval window)
{
    uint32_t slot = packed_best(tables, *state, window);
    packed_interval mover = {packed_level(tables, *state, slot), slot};
    packed_state placed = packed_change(*state, slot, mover.level, window.level);
    uint32_t target;
    if (mover.level != 0) {
        target = reading.lifted ? packed_best(tables, placed, mover)
                                : packed_best_contested(tables, *state, mover, window.level);
    } else {
        packed_interval task = {window.level, slot};
        packed_interval heavy = {packed_imbalance(tables, placed, reading.start, task), slot};
        if (heavy.level == 0) {
            *state = placed;
            return true;
        }
        mover.cell = packed_bad(tables, placed, heavy);
        mover.level = packed_level(tables, placed, mover.cell);
        packed_state without = packed_change(placed, mover.cell, mover.level, 0);
        target = packed_best(tables, reading.lifted ? without : placed, mover);
        placed = without;
    }
    if (packed_level(tables, placed, target) != 0) {
        return false;
    }
    *state = packed_change(placed, target, 0, mover.level);
    return true;
}

#endif
