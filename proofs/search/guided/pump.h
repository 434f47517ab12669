/*
 * The pump: an attack that raises the density of ever smaller blocks, one level at a time.
 *
 * A block that is denser than its sibling loses a visitor on each insertion, unless something
 * inside it uses up the one move first. So the pump turns the visitors in the left part of the
 * block into tasks whose window is the block, then inserts small windows among those. Each pushes a
 * native across to the right half and none out. The right half ends up denser than the block was,
 * and holds only visitors of its own, so the same can be done to it.
 */
#ifndef PROOFS_SEARCH_GUIDED_PUMP_H
#define PROOFS_SEARCH_GUIDED_PUMP_H

#include "proofs/search/guided/walker.h"

/*
 * From an empty horizon, pumps down to a block of `last_level`, below the horizon's own. Returns
 * that block, and leaves no task outside it, unless the walker is done first.
 */
oracle_cells_block pump_down(walker *walk, dice *source, uint32_t last_level);

#endif
