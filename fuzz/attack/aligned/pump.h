/*
 * The pump raises the density of ever smaller blocks: it fills the region, zooms in on the half
 * with the most visitors, deletes the rest, and starts again there.
 *
 * An allocator can answer each insertion into a crowded region by driving a visitor out. So the
 * pump gives up the visitors of one half, in exchange for tasks whose window is the region. It then
 * inserts small windows among those, where the move is likely to be spent on one of them. They
 * cannot leave the region, so they crowd its other half, where they are visitors.
 */
#ifndef FUZZ_ATTACK_ALIGNED_PUMP_H
#define FUZZ_ATTACK_ALIGNED_PUMP_H

#include "fuzz/attack/aligned/forecast.h"

/*
 * From an empty board, pumps until the region has `last_level`, or the board is done.
 * Only with a `last_level` of 0 may it leave a decoy.
 */
void pump_down(board *table, forecast *learned, uint32_t last_level);

#endif
