/*
 * The inner loop of the search over packed states. It goes row by row, so that an operation on the
 * lower half stays in the row, and one on the upper half streams along another row.
 */
#include "proofs/search/exhaustive/bitmap.h"

/* Most states have been seen before, so a plain read spares most of the locked writes. */
static inline void mark_word(_Atomic uint64_t *word, uint64_t bits)
{
    if ((bits & ~atomic_load_explicit(word, memory_order_relaxed)) != 0) {
        atomic_fetch_or_explicit(word, bits, memory_order_relaxed);
    }
}

static inline void mark(_Atomic uint64_t *words, uint64_t bit)
{
    mark_word(&words[bit / PACKED_WORD_BITS], UINT64_C(1) << bit % PACKED_WORD_BITS);
}

/* The ranks of a half with each of its tasks deleted. Returns how many there are. */
static inline uint32_t list_deletions(const packed_tables *tables, uint32_t code, uint32_t *ranks)
{
    uint32_t levels = packed_levels(tables, code);
    uint32_t count = 0;
    while (levels != 0) {
        uint32_t cell = (uint32_t)__builtin_ctz(levels) / 4;
        uint32_t level = levels >> (cell * 4) & 15;
        ranks[count++] = tables->rank_of[code - level * packed_weight(cell)];
        levels ^= level << (cell * 4);
    }
    return count;
}

static void note_failure(bitmap_space *self, packed_state state, uint32_t window)
{
    uint64_t failure = packed_bit(self->tables, state) * PACKED_WINDOWS + window;
    uint64_t least = self->failure;
    while (failure < least && !atomic_compare_exchange_weak(&self->failure, &least, failure)) {
    }
}

static inline void expand_state(bitmap_space *self, const packed_rank *lower,
                                const packed_rank *upper)
{
    const packed_tables *tables = self->tables;
    _Atomic uint64_t *seen = self->seen;
    packed_reading reading = self->reading;
    uint32_t columns[PACKED_HALF_CELLS];
    uint32_t deletions = list_deletions(tables, lower->code, columns);
    for (uint32_t index = 0; index < deletions; index++) {
        mark(seen + upper->row, columns[index]);
    }
    /* Finding every successor before marking any lets their cache misses overlap. */
    packed_state successors[PACKED_WINDOWS];
    uint32_t count = 0;
    uint32_t windows = packed_open_windows(tables, lower, upper) & self->windows;
    for (; windows != 0; windows &= windows - 1) {
        uint32_t window = (uint32_t)__builtin_ctz(windows);
        packed_state state = {{lower->code, upper->code}};
        if (packed_insert(tables, reading, &state, packed_window(window))) {
            successors[count++] = state;
        } else {
            note_failure(self, state, window);
        }
    }
    for (uint32_t index = 0; index < count; index++) {
        mark(seen, packed_bit(tables, successors[index]));
    }
}

static void expand_row(bitmap_space *self, const packed_rank *upper)
{
    const packed_tables *tables = self->tables;
    const uint64_t *frontier = self->frontier + upper->row;
    uint32_t words = upper[1].row - upper->row;
    uint32_t word = 0;
    while (word < words && frontier[word] == 0) {
        word++;
    }
    uint32_t rows[PACKED_HALF_CELLS];
    uint32_t deletions = word < words ? list_deletions(tables, upper->code, rows) : 0;
    for (uint32_t index = 0; index < deletions; index++) {
        rows[index] = tables->ranks[rows[index]].row;
    }
    for (; word < words; word++) {
        uint64_t bits = frontier[word];
        /* A deletion in the upper half keeps the column, so it takes a word at a time. */
        for (uint32_t index = 0; bits != 0 && index < deletions; index++) {
            mark_word(&self->seen[rows[index] + word], bits);
        }
        for (; bits != 0; bits &= bits - 1) {
            uint32_t column = word * PACKED_WORD_BITS + (uint32_t)__builtin_ctzll(bits);
            expand_state(self, &tables->ranks[column], upper);
        }
    }
}

void bitmap_expand_rows(void *context, uint32_t worker, uint64_t first, uint64_t end)
{
    (void)worker;
    bitmap_space *self = context;
    for (uint64_t rank = first; rank < end; rank++) {
        expand_row(self, &self->tables->ranks[rank]);
    }
}
