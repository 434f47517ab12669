/*
 * Decides, by asking the oracle, which of the adversary's insertions the checker must treat as
 * legal.
 */
#ifndef PROOFS_GAME_CHECKER_ADMISSION_H
#define PROOFS_GAME_CHECKER_ADMISSION_H

#include "oracle/solve.h"
#include "proofs/game/checker/evidence.h"

typedef struct admission {
    evidence *file; /* borrowed; it keeps the keys of the answers, and accounts for them */
    const game_rules *rules;
    mpq_t gamma;
    GHashTable *answers; /* instance -> 1 + the answer */
} admission;

void admission_init(admission *self, evidence *file);
void admission_clear(admission *self);

/* A quick sign of an illegal insertion, in every image: some window would hold too many tasks. */
bool admission_finds_crowded(const game_rules *rules, const evidence_position *position,
                             evidence_task window);

/* Where there is doubt, the answer is the one that goes against the evidence. */
bool admission_allows(admission *self, const evidence_position *position, evidence_task window);

#endif
