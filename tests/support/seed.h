/* Seeds for property tests. */
#ifndef TESTS_SUPPORT_SEED_H
#define TESTS_SUPPORT_SEED_H

#include "fuzz/generate/dice.h"

/* Dice from a fixed seed, or from RESLOT_SEED when that is set. Logs the seed. */
dice test_dice(void);

#endif
