/* An arena numbers the positions of a board, and records which of them the adversary wins. */
#ifndef PROOFS_GAME_SOLVER_ARENA_H
#define PROOFS_GAME_SOLVER_ARENA_H

#include "proofs/game/solver/legality.h"

/* An operation in a byte: a window's number, or this plus a slot for a deletion. */
enum { NO_OPERATION = 0, FIRST_DELETION = BOARD_WINDOWS_MAX + 1 };

/*
 * Position 0 is the empty schedule. A folded arena holds one of each set of mirror images that is
 * within every capacity. Any other holds the positions of all legal instances.
 */
typedef struct arena {
    const board *board;
    watch *limits;
    legality *legal;
    uint64_t bytes; /* taken from the watch */
    uint32_t size;
    uint64_t *codes;
    uint8_t *lost_by; /* the operation that leads only to positions lost earlier, if any */

    /* Folded: halves are ranked by their tasks, and each heads a row of those no higher. */
    uint16_t *rank_of_half;
    uint32_t *rows;

    GHashTable *numbers; /* not folded: code -> number */
} arena;

/* Borrows the board and the watch. Null if that stops, or if there are more positions than this. */
arena *arena_new(const board *layout, uint32_t most_positions, watch *limits);
void arena_free(arena *self);

/* The two ways to fill in the numbering. False as for arena_new. */
bool arena_number_folded(arena *self, uint32_t most_positions);
bool arena_number_plainly(arena *self, uint32_t most_positions);

/* Takes memory from the watch until the arena is freed. */
static inline bool arena_take(arena *self, uint64_t bytes)
{
    if (!watch_take(self->limits, bytes)) {
        return false;
    }
    self->bytes += bytes;
    return true;
}

/* For a position that the arena holds. */
static inline uint32_t arena_number(const arena *self, uint64_t code)
{
    if (self->numbers != NULL) {
        return GPOINTER_TO_UINT(g_hash_table_lookup(self->numbers, GSIZE_TO_POINTER(code)));
    }
    uint32_t lower = self->rank_of_half[(uint32_t)code];
    uint32_t upper = self->rank_of_half[code >> 32];
    return self->rows[MAX(lower, upper)] + MIN(lower, upper);
}

static inline bool arena_start_is_safe(const arena *self)
{
    return self->lost_by[0] == NO_OPERATION;
}

#endif
