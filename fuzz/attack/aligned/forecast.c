#include "fuzz/attack/aligned/forecast.h"

enum { MEMORY = 1024 }; /* tries, after which the older ones count for half */

/* Who would be moved out of the block? Someone who can leave the region, cross it, or neither. */
static size_t likely_mover(const board *table, block_id block)
{
    const uint32_t high = table->cells.at[block].high, level = board_level(table, table->region);
    return high > level ? 0 : high == level ? 1 : 2;
}

/* Does some block round the window, with one more task, stand denser than the region? */
static bool has_denser_refuge(const board *table, block_id window)
{
    const oracle_cells_totals *at = table->cells.at;
    block_id densest = table->region;
    for (block_id block = window; block != table->region; block /= 2) {
        if ((at[block].count + 1U) * board_span(table, densest) >
            (at[densest].count + 1U) * board_span(table, block)) {
            densest = block;
        }
    }
    return likely_mover(table, densest) != 0;
}

size_t forecast_kind(const board *table, block_id window)
{
    const oracle_cells_totals *at = table->cells.at;
    block_id heavy = window;
    while (heavy != table->region && at[heavy].count <= at[heavy ^ 1].count) {
        heavy /= 2;
    }
    size_t kind = MIN(board_level(table, window) - table->least_level, 4);
    kind = 3 * kind + (at[window].count == 0 ? 0 : board_is_full(table, window) ? 1 : 2);
    kind = 2 * kind + (likely_mover(table, window) == 0);
    kind = 4 * kind + (heavy == table->region ? 3 : likely_mover(table, heavy));
    return 2 * kind + has_denser_refuge(table, window);
}

uint32_t forecast_expect(const forecast *self, size_t kind)
{
    return (self->earned[kind] + FORECAST_BEST) / (self->tries[kind] + 1);
}

void forecast_learn(forecast *self, size_t kind, uint32_t reward)
{
    self->earned[kind] += reward;
    if (++self->tries[kind] == MEMORY) {
        self->tries[kind] /= 2;
        self->earned[kind] /= 2;
    }
}
