/* A schedule of aligned tasks as a dense array. See oracle/cells.h. */
#include "oracle/cells.h"

#include <glib.h>

void oracle_cells_init(oracle_cells *self, uint32_t horizon)
{
    *self = (oracle_cells){.horizon = horizon,
                           .top = (uint32_t)__builtin_ctz(horizon),
                           .at = g_new0(oracle_cells_totals, 2 * (size_t)horizon)};
}

void oracle_cells_clear(oracle_cells *self) { g_free(self->at); }

/* For aligned windows and a power of two, counting the natives of each block decides gamma. */
bool oracle_cells_admits(const oracle_cells *self, oracle_cells_block window)
{
    uint32_t room = oracle_cells_span(self, window) / 2;
    for (oracle_cells_block block = window; block != ORACLE_CELLS_NOWHERE; block /= 2, room *= 2) {
        if (self->at[block].natives >= room) {
            return false;
        }
    }
    return true;
}

void oracle_cells_put(oracle_cells *self, oracle_cells_block cell, uint32_t level)
{
    const oracle_cells_block window = cell >> level;
    for (oracle_cells_block block = cell; block != ORACLE_CELLS_NOWHERE; block /= 2) {
        oracle_cells_totals *totals = &self->at[block];
        totals->count++;
        totals->natives = (uint16_t)(totals->natives + (block <= window));
        totals->high = (uint16_t)MAX(totals->high, level);
    }
}

uint32_t oracle_cells_take(oracle_cells *self, oracle_cells_block cell)
{
    const uint32_t level = self->at[cell].high;
    const oracle_cells_block window = cell >> level;
    uint16_t high = 0;
    for (oracle_cells_block block = cell; block != ORACLE_CELLS_NOWHERE; block /= 2) {
        oracle_cells_totals *totals = &self->at[block];
        totals->count--;
        totals->natives = (uint16_t)(totals->natives - (block <= window));
        totals->high = high;
        high = MAX(high, self->at[block ^ 1].high);
    }
    return level;
}
