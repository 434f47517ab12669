#include "proofs/search/exhaustive/bitmap.h"

#include "proofs/parallel/parallel_for.h"

enum { ROWS_AT_A_TIME = 16, WORDS_AT_A_TIME = 1 << 16 };

bool bitmap_space_suits(const exhaustive_options *options)
{
    packed_reading reading;
    return options->new_subject == NULL && options->horizon <= PACKED_CELLS && options->grid == 1 &&
           options->processors == 1 && packed_reading_named(options->allocator->name, &reading);
}

static uint64_t bitmap_bytes(const bitmap_space *self)
{
    return (uint64_t)packed_words(self->tables) * sizeof(uint64_t);
}

/* Makes the states seen since the last level the frontier. It writes to no page that stays zero. */
static void close_words(void *context, uint32_t worker, uint64_t first, uint64_t end)
{
    (void)worker;
    bitmap_space *self = context;
    uint64_t count = 0;
    for (uint64_t word = first; word < end; word++) {
        uint64_t seen = atomic_load_explicit(&self->seen[word], memory_order_relaxed);
        uint64_t fresh = seen & ~self->closed[word];
        if (fresh != self->frontier[word]) {
            self->frontier[word] = fresh;
        }
        if (fresh != 0) {
            self->closed[word] = seen;
            count += (uint64_t)__builtin_popcountll(fresh);
            for (uint32_t bits = self->depth; bits != 0; bits &= bits - 1) {
                self->depth_bits[__builtin_ctz(bits)][word] |= fresh;
            }
        }
    }
    self->fresh += count;
}

static bool close_level(bitmap_space *self)
{
    uint64_t **highest = &self->depth_bits[g_bit_storage(++self->depth) - 1];
    if (*highest == NULL) {
        *highest = watch_allocate(self->limits, bitmap_bytes(self));
    }
    uint64_t words = packed_words(self->tables);
    parallel_loop work = {close_words, self, 0, words, WORDS_AT_A_TIME, words, NULL};
    self->fresh = 0;
    if (*highest == NULL || !parallel_for(&work, self->jobs, self->limits)) {
        return false;
    }
    self->base.frontier = self->fresh;
    return true;
}

static space_outcome expand(space *base)
{
    bitmap_space *self = (bitmap_space *)base;
    uint64_t rows = self->tables->rank_count;
    parallel_loop work = {bitmap_expand_rows, self, 0, rows, ROWS_AT_A_TIME, rows, NULL};
    self->failure = BITMAP_NO_FAILURE;
    if (!parallel_for(&work, self->jobs, self->limits) || !close_level(self)) {
        return SPACE_STOPPED;
    }
    return self->failure == BITMAP_NO_FAILURE ? SPACE_CLEAN : SPACE_FAILED;
}

static void keep(space *base, uint64_t first, uint64_t end)
{
    bitmap_space *self = (bitmap_space *)base;
    uint64_t position = 0;
    for (uint32_t word = 0; word < packed_words(self->tables); word++) {
        for (uint64_t bits = self->frontier[word]; bits != 0; bits &= bits - 1, position++) {
            if (position < first || position >= end) {
                self->frontier[word] ^= UINT64_C(1) << __builtin_ctzll(bits);
            }
        }
    }
    base->frontier = end - first;
}

static GArray *failure(space *base) { return bitmap_path_to_failure((bitmap_space *)base); }

static void destroy(space *base)
{
    bitmap_space *self = (bitmap_space *)base;
    uint64_t bytes = bitmap_bytes(self);
    for (size_t bit = 0; bit < BITMAP_DEPTH_BITS; bit++) {
        watch_release(self->limits, self->depth_bits[bit], bytes);
    }
    watch_release(self->limits, (void *)self->seen, bytes);
    watch_release(self->limits, self->closed, bytes);
    watch_release(self->limits, self->frontier, bytes);
    watch_release(self->limits, self->tables, sizeof *self->tables);
    g_free(self);
}

space *bitmap_space_new(const exhaustive_options *options, watch *limits)
{
    packed_tables *tables = packed_tables_new(options->horizon, limits);
    if (tables == NULL) {
        return NULL;
    }
    bitmap_space *self = g_new0(bitmap_space, 1);
    self->base = (space){1, expand, keep, failure, destroy};
    self->limits = limits;
    self->jobs = options->jobs;
    self->windows = packed_windows_within(options->horizon);
    self->tables = tables;
    packed_reading_named(options->allocator->name, &self->reading);
    self->seen = watch_allocate(limits, bitmap_bytes(self));
    self->closed = watch_allocate(limits, bitmap_bytes(self));
    self->frontier = watch_allocate(limits, bitmap_bytes(self));
    if (self->seen == NULL || self->closed == NULL || self->frontier == NULL) {
        destroy(&self->base);
        return NULL;
    }
    self->seen[0] = self->closed[0] = self->frontier[0] = 1;
    return &self->base;
}
