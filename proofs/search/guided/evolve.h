/*
 * The guided search for allocators that may move many tasks: evolves traces toward the insertion
 * that moves the most, since that is where a bound or a rare branch would give way. Every trace
 * is played through the library under the referee.
 */
#ifndef PROOFS_SEARCH_GUIDED_EVOLVE_H
#define PROOFS_SEARCH_GUIDED_EVOLVE_H

#include "fuzz/generate/dice.h"
#include "proofs/search/guided/effort.h"

/* One round, from an empty trace. True on a broken promise, and only then is `failure` started. */
bool evolve_round(effort *spending, dice *source, subject *played, oracle_trace *failure);

#endif
