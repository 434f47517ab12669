/*
 * Learns from a subject's replies which insertions crowd a board's region. Insertions are sorted
 * into a few kinds by their surroundings, and each kind keeps a tally of how it has turned out.
 * The pump then seldom needs to take an operation back, which for an outside program is dear.
 */
#ifndef FUZZ_ATTACK_ALIGNED_FORECAST_H
#define FUZZ_ATTACK_ALIGNED_FORECAST_H

#include "fuzz/attack/aligned/board.h"

enum { FORECAST_KINDS = 5 * 3 * 2 * 4 * 2, FORECAST_BEST = 16 };

/* All zero knows nothing, and expects the best of every kind. */
typedef struct forecast {
    uint32_t tries[FORECAST_KINDS], earned[FORECAST_KINDS];
} forecast;

/* For a window inside the region. */
size_t forecast_kind(const board *table, block_id window);

/* The mean reward, from 0 to FORECAST_BEST. */
uint32_t forecast_expect(const forecast *self, size_t kind);
void forecast_learn(forecast *self, size_t kind, uint32_t reward);

#endif
