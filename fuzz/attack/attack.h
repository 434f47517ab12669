/*
 * Adversaries that try to break a subject's promise, knowing nothing of it but its replies.
 * docs/search.md describes them. Finding nothing proves nothing.
 *
 * An attack runs on one thread. The same seed, calls and replies give the same operations.
 */
#ifndef FUZZ_ATTACK_ATTACK_H
#define FUZZ_ATTACK_ATTACK_H

#include "fuzz/play/player.h"
#include "oracle/va_model.h"

#define ATTACK_LEVELS 16 /* blocks of 1, 2, 4 ... ATTACK_HORIZON_MAX cells */
#define ATTACK_HORIZON_MAX (UINT32_C(1) << (ATTACK_LEVELS - 1))

typedef struct attack_report {
    uint64_t steps;                  /* operations played, those played again included */
    uint64_t rounds;                 /* fresh starts */
    uint64_t most_moves;             /* in one insertion that the promise covers */
    oracle_ratio worst_ratio;        /* of moves to the fewest; 0/0 unless the terms limit it */
    uint32_t fullest[ATTACK_LEVELS]; /* the most tasks seen in a block of 2^level cells, or 0 */
    uint64_t undecided;              /* rounds with a reply that the referee could not judge */
    uint64_t unrepeated;             /* failures that were gone when played again */
} attack_report;

typedef struct attack_options {
    uint32_t horizon;    /* in task lengths, from 2 to ATTACK_HORIZON_MAX */
    uint32_t processors; /* 0 for 1 */
    uint64_t seed;

    /* Optional. Asked all the time; once it says so, the call in progress returns. */
    bool (*interrupts)(void *context, const attack_report *so_far);
    void *context;

    /* Optional. A faster source of the subject's own replies, for trying things. */
    const oracle_va_model *model;

    bool refereed; /* the subject has a referee of its own, so no round is played a second time */
} attack_options;

typedef struct attack attack;

/* Borrows the subject, and begins an episode on it for each round. It keeps within its terms. */
attack *attack_new(subject *played, const attack_options *options);
void attack_free(attack *self);

/*
 * Plays at most so many operations, and then up to one round again for the referee. True if the
 * referee saw a promise broken, and only then is `failure` started. A further call goes on with a
 * new round, and with what has been learned.
 */
bool attack_run(attack *self, uint64_t operations, oracle_trace *failure);

/* Replaces a failure by a shorter one. Gives up after `patience` operations with no gain. */
void attack_shorten(attack *self, uint64_t patience, oracle_trace *failure);

const attack_report *attack_report_of(const attack *self);

#endif
