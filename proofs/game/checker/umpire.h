/* Tells the checker which insertions the evidence must treat as legal, by asking the oracle. */
#ifndef PROOFS_GAME_CHECKER_UMPIRE_H
#define PROOFS_GAME_CHECKER_UMPIRE_H

#include "oracle/solve.h"
#include "proofs/game/checker/evidence.h"

typedef struct umpire {
    evidence *file; /* borrowed; it keeps the keys of the answers, and accounts for them */
    const game_rules *rules;
    mpq_t gamma;
    GHashTable *answers; /* instance -> 1 + the answer */
} umpire;

void umpire_init(umpire *self, evidence *file);
void umpire_clear(umpire *self);

/* A quick sign of an illegal insertion, in every image: some window would hold too many tasks. */
bool umpire_finds_crowded(const game_rules *rules, const evidence_position *position,
                          evidence_task window);

/* Where there is doubt, the answer is the one that goes against the evidence. */
bool umpire_allows(umpire *self, const evidence_position *position, evidence_task window);

#endif
