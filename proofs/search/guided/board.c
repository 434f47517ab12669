#include "proofs/search/guided/board.h"

#include <glib.h>

void board_init(board *self, uint32_t horizon)
{
    *self = (board){.horizon = horizon,
                    .top = (uint32_t)__builtin_ctz(horizon),
                    .at = g_new0(board_totals, 2 * (size_t)horizon)};
}

void board_clear(board *self) { g_free(self->at); }

/* For aligned windows and a power of two, counting the natives of each block decides gamma. */
bool board_admits(const board *self, board_block window)
{
    uint32_t room = board_span(self, window) / 2;
    for (board_block block = window; block != BOARD_NOWHERE; block /= 2, room *= 2) {
        if (self->at[block].natives >= room) {
            return false;
        }
    }
    return true;
}

void board_put(board *self, board_block cell, uint32_t level)
{
    const board_block window = cell >> level;
    for (board_block block = cell; block != BOARD_NOWHERE; block /= 2) {
        board_totals *totals = &self->at[block];
        totals->count++;
        totals->natives = (uint16_t)(totals->natives + (block <= window));
        totals->high = (uint16_t)MAX(totals->high, level);
    }
}

uint32_t board_take(board *self, board_block cell)
{
    const uint32_t level = self->at[cell].high;
    const board_block window = cell >> level;
    uint16_t high = 0;
    for (board_block block = cell; block != BOARD_NOWHERE; block /= 2) {
        board_totals *totals = &self->at[block];
        totals->count--;
        totals->natives = (uint16_t)(totals->natives - (block <= window));
        totals->high = high;
        high = MAX(high, self->at[block ^ 1].high);
    }
    return level;
}
