/*
 * What a campaign has covered, so that a pass can be judged. Only what the subject has answered
 * counts. The struct holds no pointers, and so can live in shared memory.
 */
#ifndef FUZZ_ENGINE_STATISTICS_H
#define FUZZ_ENGINE_STATISTICS_H

#include "fuzz/play/player.h"

/* The most that any one episode or operation has reached. */
typedef enum record {
    RECORD_DELETIONS,
    RECORD_NESTING, /* windows held at once, each strictly inside the next */
    RECORD_REFUSAL, /* tasks held when an insertion was refused for lack of room */
    RECORDS
} record;

typedef enum total {
    TOTAL_REUSED_NAMES,
    TOTAL_CUT_EPISODES,        /* that ran out of their share of time */
    TOTAL_WORKLOAD_OPERATIONS, /* from the user's own workloads */
    TOTALS
} total;

typedef struct statistics {
    extent reached;
    uint64_t records[RECORDS], totals[TOTALS];
    uint64_t tested[ORACLE_PROPERTY_COUNT];
    uint64_t sent[ORACLE_VERB_COUNT];
    oracle_ratio least_gamma; /* of the small schedules sampled; 0/0 for none */
    oracle_ratio worst_ratio; /* moves made over fewest moves, not reduced; 0/0 for none */
} statistics;

statistics statistics_of_nothing(void);
void statistics_merge(statistics *self, const statistics *other);

/* Call it after each statement that `game` has played. */
void statistics_note_step(statistics *self, const player *game, const oracle_statement *statement);

/* Call it after a player's last statement. */
void statistics_note_end(statistics *self, const player *game);

/* Measures the nesting and the slack of the schedule held, which takes longer. */
void statistics_sample(statistics *self, const player *game, uint32_t processors);

#endif
