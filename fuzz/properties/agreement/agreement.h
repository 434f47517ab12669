/*
 * Checks that the oracle's independent methods give the same answers. Each check returns null if
 * they do, or else a static message.
 */
#ifndef FUZZ_PROPERTIES_AGREEMENT_AGREEMENT_H
#define FUZZ_PROPERTIES_AGREEMENT_AGREEMENT_H

#include "oracle/moves.h"

enum { AGREEMENT_TASKS = 12 }; /* the most that an instance here may have */

/*
 * The three methods give one exact gamma with evidence that the checker accepts. That gamma fits
 * and nothing above it does. By enumeration, each tight set has that gamma and no task to spare.
 */
const char *agreement_on_gamma(const oracle_instance *instance);

/* The three methods give one insertion range, for equal lengths in windows that do not nest. */
const char *agreement_on_range(const oracle_instance *instance, size_t inserted);

/*
 * The fewest moves match those found by trying every whole slot on every processor, and the
 * witnesses are solutions with that many. Windows must be a few ticks wide. `rules` may be null.
 */
const char *agreement_on_moves(const oracle_instance *instance, const oracle_move_rules *rules,
                               const oracle_place *places, size_t inserted);

/* The first `common` tasks of the two instances are the common ones. */
const char *agreement_on_moves_between(const oracle_instance *before, const oracle_instance *after,
                                       size_t common);

#endif
