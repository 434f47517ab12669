/* A set of small numbers that finds its least member in a few steps: a 64-way tree of bits. */
#ifndef ORACLE_FAST_RANKS_H
#define ORACLE_FAST_RANKS_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { ORACLE_RANK_LEVELS = 6 };

/* A bit is set when the word that it stands for, one level down, is not zero. */
typedef struct oracle_ranks {
    uint64_t *words;
    size_t level_start[ORACLE_RANK_LEVELS];
    size_t levels, word_count;
} oracle_ranks;

/* Lays out a set for numbers below `limit`. The caller then provides `word_count` words. */
static inline void oracle_ranks_plan(oracle_ranks *set, size_t limit)
{
    set->levels = set->word_count = 0;
    do {
        limit = (limit + 63) / 64;
        set->level_start[set->levels++] = set->word_count;
        set->word_count += limit;
    } while (limit > 1);
}

static inline void oracle_ranks_clear(oracle_ranks *set)
{
    memset(set->words, 0, set->word_count * sizeof *set->words);
}

static inline bool oracle_ranks_empty(const oracle_ranks *set)
{
    return set->words[set->word_count - 1] == 0;
}

static inline void oracle_ranks_add(oracle_ranks *set, size_t rank)
{
    for (size_t level = 0; level < set->levels; level++, rank /= 64) {
        set->words[set->level_start[level] + rank / 64] |= UINT64_C(1) << (rank % 64);
    }
}

static inline void oracle_ranks_remove(oracle_ranks *set, size_t rank)
{
    for (size_t level = 0; level < set->levels; level++, rank /= 64) {
        uint64_t *word = &set->words[set->level_start[level] + rank / 64];
        *word &= ~(UINT64_C(1) << (rank % 64));
        if (*word != 0) {
            return;
        }
    }
}

static inline size_t oracle_ranks_least(const oracle_ranks *set)
{
    size_t rank = 0;
    for (size_t level = set->levels; level-- > 0;) {
        rank = 64 * rank + (size_t)__builtin_ctzll(set->words[set->level_start[level] + rank]);
    }
    return rank;
}

#endif
