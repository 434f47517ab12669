/*
 * The checker of the game's evidence. It shares no code with the solver, and rests only on the
 * oracle for gamma and on the two counting arguments in argument.c.
 */
#ifndef PROOFS_GAME_CHECKER_CHECKER_H
#define PROOFS_GAME_CHECKER_CHECKER_H

#include "proofs/game/rules.h"
#include "proofs/parallel/watch.h"

/* A strategy shows that `moves` are too few. The others show that they are enough. */
typedef enum evidence_kind {
    EVIDENCE_STRATEGY,
    EVIDENCE_SAFE,
    EVIDENCE_LADDER,
    EVIDENCE_COUNT,
    EVIDENCE_KINDS
} evidence_kind;

const char *evidence_kind_name(evidence_kind kind);

/* What a file claims. */
typedef struct evidence_summary {
    game_rules rules;
    bool symmetry; /* each position stands for all its mirror images */
    uint32_t moves;
    evidence_kind kind;
    uint32_t block; /* of a ladder */
    uint64_t positions;
} evidence_summary;

typedef enum evidence_ruling {
    EVIDENCE_SOUND,
    EVIDENCE_FLAWED,    /* it does not show what it claims */
    EVIDENCE_MALFORMED, /* it cannot be read */
    EVIDENCE_UNCHECKED  /* the watch stopped */
} evidence_ruling;

typedef struct evidence_verdict {
    evidence_ruling ruling;
    uint64_t line; /* 0 when no one line is at fault */
    char cause[200];
} evidence_verdict;

/* `summary` is whole when the evidence is sound or flawed. */
evidence_verdict evidence_check(const char *text, size_t size, watch *limits,
                                evidence_summary *summary);

#endif
