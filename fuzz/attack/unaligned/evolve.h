/*
 * The adversary for windows that need not be aligned. It starts from the costliest insertion of a
 * squeeze, and evolves that trace toward more moves, or a worse ratio to the fewest, since that is
 * where a bound or a rare branch would give way. Every trace is played under the referee.
 */
#ifndef FUZZ_ATTACK_UNALIGNED_EVOLVE_H
#define FUZZ_ATTACK_UNALIGNED_EVOLVE_H

#include "fuzz/attack/effort.h"

/* One round. True on a broken promise, and only then is `failure` started. */
bool evolve_round(effort *spending, oracle_trace *failure);

#endif
