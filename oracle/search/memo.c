/* Remembering dead ends. See memo.h. */
#include "search/memo.h"

#include "assertion.h"

#include <string.h>

enum { MOST_BYTES = 256 << 20, ENTRY_OVERHEAD = 128 };

static size_t set_bytes(size_t word_count)
{
    return sizeof(oracle_job_set) + word_count * sizeof(uint64_t);
}

static guint hash_set(gconstpointer set)
{
    return (guint)(((const oracle_job_set *)set)->hash >> 32);
}

static gboolean sets_equal(gconstpointer left, gconstpointer right)
{
    return memcmp(left, right, set_bytes(((const oracle_job_set *)left)->word_count)) == 0;
}

static void free_times(gpointer times) { g_array_unref(times); }

void oracle_memo_init(oracle_memo *memo, size_t jobs, size_t lanes)
{
    size_t word_count = (jobs + 63) / 64;
    *memo = (oracle_memo){.placed = g_malloc0(set_bytes(word_count)), .lanes = lanes};
    memo->placed->word_count = word_count;
}

void oracle_memo_clear(oracle_memo *memo)
{
    if (memo->dead_ends) {
        g_hash_table_unref(memo->dead_ends);
    }
    g_free(memo->placed);
}

void oracle_memo_toggle(oracle_memo *memo, size_t job)
{
    ORACLE_ASSERT(job / 64 < memo->placed->word_count);
    uint64_t mixed = (job + 1) * UINT64_C(0x9e3779b97f4a7c15);
    memo->placed->hash ^= (mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    memo->placed->words[job / 64] ^= UINT64_C(1) << (job % 64);
}

static bool no_later(const oracle_long *left, const oracle_long *right, size_t lanes)
{
    for (size_t lane = 0; lane < lanes; lane++) {
        if (oracle_long_less(right[lane], left[lane])) {
            return false;
        }
    }
    return true;
}

bool oracle_memo_covers(const oracle_memo *memo, const oracle_long *free)
{
    GArray *times = memo->dead_ends ? g_hash_table_lookup(memo->dead_ends, memo->placed) : NULL;
    for (size_t first = 0; times && first < times->len; first += memo->lanes) {
        if (no_later(&g_array_index(times, oracle_long, first), free, memo->lanes)) {
            return true;
        }
    }
    return false;
}

void oracle_memo_add(oracle_memo *memo, const oracle_long *free)
{
    if (!memo->dead_ends) {
        memo->dead_ends = g_hash_table_new_full(hash_set, sets_equal, g_free, free_times);
    }
    if (memo->bytes > MOST_BYTES) {
        g_hash_table_remove_all(memo->dead_ends);
        memo->bytes = 0;
    }
    GArray *times = g_hash_table_lookup(memo->dead_ends, memo->placed);
    if (!times) {
        size_t bytes = set_bytes(memo->placed->word_count);
        times = g_array_new(FALSE, FALSE, sizeof *free);
        g_hash_table_insert(memo->dead_ends, g_memdup2(memo->placed, bytes), times);
        memo->bytes += bytes + ENTRY_OVERHEAD;
    }
    ORACLE_ASSERT(times->len % memo->lanes == 0);
    size_t kept = 0;
    for (size_t first = 0; first < times->len; first += memo->lanes) {
        const oracle_long *older = &g_array_index(times, oracle_long, first);
        if (!no_later(free, older, memo->lanes)) {
            memmove(&g_array_index(times, oracle_long, kept), older, memo->lanes * sizeof *free);
            kept += memo->lanes;
        }
    }
    g_array_set_size(times, (guint)kept);
    g_array_append_vals(times, free, (guint)memo->lanes);
    memo->bytes += memo->lanes * sizeof *free;
}
