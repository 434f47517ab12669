#include "proofs/game/solver/arena.h"

/* A code, and a table entry with the room that growing leaves. */
enum { BYTES_PER_PLAIN_POSITION = 64 };

static guint hash_code(gconstpointer code)
{
    return (guint)(GPOINTER_TO_SIZE(code) * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

/* Adds the position, and all that have more tasks from `tick` on. Recurses once for each task. */
static bool list_from(arena *self, GArray *codes, position *current, uint32_t tick, uint32_t most)
{
    const board *layout = self->board;
    if (codes->len == most || !arena_take(self, BYTES_PER_PLAIN_POSITION) ||
        (codes->len % 1024 == 0 && !watch_going(self->limits, codes->len, 0))) {
        return false;
    }
    g_hash_table_insert(self->numbers, GSIZE_TO_POINTER(current->code),
                        GUINT_TO_POINTER(codes->len));
    g_array_append_val(codes, current->code);
    uint8_t windows[BOARD_WINDOWS_MAX];
    uint32_t count = board_open_windows(layout, current, windows);
    for (uint32_t index = 0; index < count; index++) {
        board_window window = layout->windows[windows[index]];
        uint32_t slot = MAX(tick, window.start);
        if (slot + layout->rules.grid > window.end ||
            !legality_allows(self->legal, current, windows[index], LEGAL_IN_SOME_IMAGE)) {
            continue;
        }
        for (; slot + layout->rules.grid <= window.end; slot++) {
            board_put(layout, current, windows[index], slot);
            if (!list_from(self, codes, current, slot + layout->rules.grid, most)) {
                return false;
            }
            board_lift(layout, current, slot);
        }
    }
    return true;
}

bool arena_number_plainly(arena *self, uint32_t most_positions)
{
    if (sizeof(gsize) < sizeof(uint64_t)) {
        return false; /* the table holds codes in pointers */
    }
    GArray *codes = g_array_new(false, false, sizeof(uint64_t));
    self->numbers = g_hash_table_new(hash_code, NULL);
    bool listed = list_from(self, codes, &(position){0}, 0, MIN(most_positions, 1U << 28));
    self->size = codes->len;
    self->codes = (void *)g_array_free(codes, false);
    return listed;
}

arena *arena_new(const board *layout, uint32_t most_positions, watch *limits)
{
    if (!layout->coded) {
        return NULL;
    }
    arena *self = g_new0(arena, 1);
    *self = (arena){.board = layout, .limits = limits, .legal = legality_new(layout, limits)};
    watch_heading(limits, "horizon %u, listing positions", layout->rules.horizon);
    if (!(layout->folded ? arena_number_folded : arena_number_plainly)(self, most_positions) ||
        !arena_take(self, self->size)) {
        arena_free(self);
        return NULL;
    }
    self->lost_by = g_malloc0(self->size);
    return self;
}

void arena_free(arena *self)
{
    if (self->numbers != NULL) {
        g_hash_table_unref(self->numbers);
    }
    legality_free(self->legal);
    watch_give_back(self->limits, self->bytes);
    g_free(self->codes);
    g_free(self->lost_by);
    g_free(self->rank_of_half);
    g_free(self->rows);
    g_free(self);
}
