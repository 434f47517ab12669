/*
 * Remembers the states from which a search found no schedule: which jobs were placed, and when each
 * processor was free. A state with the same jobs and no earlier times is hopeless too. When it
 * grows too large it forgets everything, which costs time and never changes an answer.
 */
#ifndef ORACLE_SEARCH_MEMO_H
#define ORACLE_SEARCH_MEMO_H

#include "search/long.h"

#include <glib.h>

typedef struct oracle_job_set {
    size_t word_count;
    uint64_t hash;
    uint64_t words[];
} oracle_job_set;

typedef struct oracle_memo {
    oracle_job_set *placed; /* the search's present set, which every call is about */
    size_t lanes;
    GHashTable *dead_ends; /* set -> array of times, `lanes` for each dead end; null when empty */
    size_t bytes;
} oracle_memo;

void oracle_memo_init(oracle_memo *memo, size_t jobs, size_t lanes);
void oracle_memo_clear(oracle_memo *memo);
void oracle_memo_toggle(oracle_memo *memo, size_t job);

/* Is there a dead end with this set, and with every lane free as early as in `free`? */
bool oracle_memo_covers(const oracle_memo *memo, const oracle_long *free);

/* May forget all the others, to keep memory bounded. */
void oracle_memo_add(oracle_memo *memo, const oracle_long *free);

#endif
