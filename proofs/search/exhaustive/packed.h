/*
 * VA's states in [0, 16], packed and ranked.
 *
 * A cell holds the level of its task's window, which spans 2^level cells, or 0 when it is empty: no
 * window of one cell leaves gamma at 2. Eight cells make a half, whose code is their levels as the
 * digits of a number in base 5. Tables by the code of a half or of a quarter, small enough to stay
 * in the cache, answer count, high, best and bad for every aligned interval in a half.
 *
 * Halves are ranked by their number of tasks. So the lower halves that can join an upper half,
 * under the limit on tasks in all, are the first few: they make its row of a bitmap with next to no
 * gaps.
 */
#ifndef PROOFS_SEARCH_EXHAUSTIVE_PACKED_H
#define PROOFS_SEARCH_EXHAUSTIVE_PACKED_H

#include "proofs/parallel/watch.h"

enum {
    PACKED_CELLS = 16,
    PACKED_HALF_CELLS = 8,
    PACKED_TOP_LEVEL = 4,
    PACKED_QUARTER_CODES = 625, /* 5^4 */
    PACKED_CODES = 625 * 625,
    PACKED_WORD_BITS = 64
};
#define PACKED_NO_RANK UINT32_MAX

/* An aligned interval. `high` is a level, and `best` and `bad` are cells of the same half. */
typedef struct packed_node {
    uint8_t count, high, best, bad;
} packed_node;

typedef struct packed_quarter {
    uint32_t levels;      /* four bits a cell */
    packed_node nodes[3]; /* itself, then its two pairs */
} packed_quarter;

typedef struct packed_rank {
    uint32_t code;
    uint32_t row; /* the first word of its row as an upper half */
    uint8_t count;
    uint8_t open; /* the windows that take one more task, as a heap: half, quarters, pairs */
} packed_rank;

typedef struct packed_tables {
    uint32_t horizon;
    uint32_t most_tasks;
    uint32_t rank_count;
    uint32_t rank_of[PACKED_CODES];
    packed_rank ranks[PACKED_CODES + 1]; /* one past the last, for the end of its row */
    packed_node halves[PACKED_CODES];
    packed_quarter quarters[2][PACKED_QUARTER_CODES]; /* as a half's lower, and as its upper */
} packed_tables;

typedef struct packed_state {
    uint32_t codes[2]; /* the lower half, then the upper */
} packed_state;

/* For watch_release, with sizeof(packed_tables). Null if the watch stops. */
packed_tables *packed_tables_new(uint32_t horizon, watch *limits);

/* Does the state keep gamma >= 2, with no more tasks than the horizon holds? */
bool packed_is_ranked(const packed_tables *tables, packed_state state);

packed_state packed_state_at(const packed_tables *tables, uint64_t bit);

static inline uint32_t packed_words(const packed_tables *tables)
{
    return tables->ranks[tables->rank_count].row;
}

static inline uint64_t packed_bit(const packed_tables *tables, packed_state state)
{
    uint64_t row = tables->ranks[tables->rank_of[state.codes[1]]].row;
    return row * PACKED_WORD_BITS + tables->rank_of[state.codes[0]];
}

/* What a level of 1 in this cell adds to its half's code. */
static inline uint32_t packed_weight(uint32_t cell)
{
    static const uint32_t weights[PACKED_HALF_CELLS] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    return weights[cell % PACKED_HALF_CELLS];
}

static inline uint32_t packed_code_of(packed_state state, uint32_t cell)
{
    return cell < PACKED_HALF_CELLS ? state.codes[0] : state.codes[1];
}

static inline const packed_quarter *packed_quarter_of(const packed_tables *tables, uint32_t code,
                                                      uint32_t cell)
{
    uint32_t upper = cell / 4 % 2;
    return &tables->quarters[upper]
                            [upper ? code / PACKED_QUARTER_CODES : code % PACKED_QUARTER_CODES];
}

/* Of a half's cells, in four bits each. */
static inline uint32_t packed_levels(const packed_tables *tables, uint32_t code)
{
    return packed_quarter_of(tables, code, 0)->levels | packed_quarter_of(tables, code, 4)->levels
                                                            << 16;
}

static inline uint32_t packed_level(const packed_tables *tables, packed_state state, uint32_t cell)
{
    return packed_quarter_of(tables, packed_code_of(state, cell), cell)->levels >> (cell % 4 * 4) &
           15;
}

/* Changes a cell from one level to another. */
static inline packed_state packed_change(packed_state state, uint32_t cell, uint32_t from,
                                         uint32_t to)
{
    uint32_t change = (to - from) * packed_weight(cell);
    bool lower = cell < PACKED_HALF_CELLS;
    return (packed_state){{state.codes[0] + (lower ? change : 0), //
                           state.codes[1] + (lower ? 0 : change)}};
}

/* The choices that best and bad make between an interval's halves. */
static inline bool packed_best_goes_left(packed_node left, packed_node right)
{
    return left.count * 8 - left.high <= right.count * 8 - right.high;
}

static inline bool packed_bad_goes_left(packed_node left, packed_node right)
{
    return left.high * 16 + left.count >= right.high * 16 + right.count;
}

#endif
