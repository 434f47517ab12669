#include "proofs/search/exhaustive/packed.h"

enum { NODES = 7, BASE = PACKED_TOP_LEVEL + 1 };

static packed_node join(packed_node left, packed_node right)
{
    return (packed_node){.count = (uint8_t)(left.count + right.count),
                         .high = MAX(left.high, right.high),
                         .best = packed_best_goes_left(left, right) ? left.best : right.best,
                         .bad = packed_bad_goes_left(left, right) ? left.bad : right.bad};
}

static packed_quarter describe(uint32_t code, uint32_t first_cell)
{
    packed_quarter quarter = {0};
    packed_node cells[4];
    for (uint32_t index = 0; index < 4; index++, code /= BASE) {
        uint8_t level = (uint8_t)(code % BASE);
        uint8_t cell = (uint8_t)(first_cell + index);
        quarter.levels |= (uint32_t)level << (index * 4);
        cells[index] = (packed_node){level != 0, level, cell, cell};
    }
    quarter.nodes[1] = join(cells[0], cells[1]);
    quarter.nodes[2] = join(cells[2], cells[3]);
    quarter.nodes[0] = join(quarter.nodes[1], quarter.nodes[2]);
    return quarter;
}

/* False if the half's own windows push gamma below 2. Otherwise finds the windows still open. */
static bool find_open(uint32_t levels, uint8_t *open)
{
    int room[NODES] = {4, 2, 2, 1, 1, 1, 1};
    for (uint32_t cell = 0; cell < PACKED_HALF_CELLS; cell++) {
        uint32_t level = levels >> (cell * 4) & 15;
        for (; level != 0 && level < PACKED_TOP_LEVEL; level++) {
            if (--room[((PACKED_HALF_CELLS + cell) >> level) - 1] < 0) {
                return false;
            }
        }
    }
    uint32_t found = room[0] > 0;
    for (uint32_t node = 1; node < NODES; node++) {
        if (room[node] > 0 && (found >> (node - 1) / 2 & 1)) {
            found |= 1U << node;
        }
    }
    *open = (uint8_t)found;
    return true;
}

static void rank_halves(packed_tables *tables, uint32_t count)
{
    for (uint32_t code = 0; code < PACKED_CODES; code++) {
        packed_node half = tables->halves[code];
        packed_rank rank = {.code = code, .count = (uint8_t)count};
        if (half.count == count && (1U << half.high) <= tables->horizon &&
            find_open(packed_levels(tables, code), &rank.open)) {
            tables->rank_of[code] = tables->rank_count;
            tables->ranks[tables->rank_count++] = rank;
        }
    }
}

packed_tables *packed_tables_new(uint32_t horizon, watch *limits)
{
    packed_tables *tables = watch_allocate(limits, sizeof *tables);
    if (tables == NULL) {
        return NULL;
    }
    tables->horizon = horizon;
    tables->most_tasks = horizon / 2;
    for (uint32_t code = 0; code < PACKED_QUARTER_CODES; code++) {
        tables->quarters[0][code] = describe(code, 0);
        tables->quarters[1][code] = describe(code, 4);
    }
    for (uint32_t code = 0; code < PACKED_CODES; code++) {
        tables->halves[code] = join(packed_quarter_of(tables, code, 0)->nodes[0],
                                    packed_quarter_of(tables, code, 4)->nodes[0]);
        tables->rank_of[code] = PACKED_NO_RANK;
    }
    uint32_t ranks_up_to[PACKED_HALF_CELLS + 1] = {0};
    for (uint32_t count = 0; count <= tables->most_tasks; count++) {
        rank_halves(tables, count);
        ranks_up_to[count] = tables->rank_count;
    }
    for (packed_rank *rank = tables->ranks; rank < tables->ranks + tables->rank_count; rank++) {
        uint32_t columns = ranks_up_to[tables->most_tasks - rank->count];
        rank[1].row = rank->row + (columns + PACKED_WORD_BITS - 1) / PACKED_WORD_BITS;
    }
    return tables;
}

bool packed_is_ranked(const packed_tables *tables, packed_state state)
{
    uint32_t lower = tables->rank_of[state.codes[0]];
    uint32_t upper = tables->rank_of[state.codes[1]];
    return lower != PACKED_NO_RANK && upper != PACKED_NO_RANK &&
           (uint32_t)tables->ranks[lower].count + tables->ranks[upper].count <= tables->most_tasks;
}

packed_state packed_state_at(const packed_tables *tables, uint64_t bit)
{
    uint32_t low = 0;
    uint32_t high = tables->rank_count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (tables->ranks[middle].row <= bit / PACKED_WORD_BITS) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const packed_rank *upper = &tables->ranks[low];
    uint64_t column = bit - (uint64_t)upper->row * PACKED_WORD_BITS;
    return (packed_state){{tables->ranks[column].code, upper->code}};
}
