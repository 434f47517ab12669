/*
 * A board is the solver's form of one game. It numbers the windows, encodes positions, and lists
 * the allocator's replies.
 */
#ifndef PROOFS_GAME_SOLVER_BOARD_H
#define PROOFS_GAME_SOLVER_BOARD_H

#include "proofs/game/rules.h"

#include <glib.h>

/* Windows are numbered from 1, shortest first, and leave room in a byte for the deletions. */
enum { BOARD_WINDOWS_MAX = 255 - GAME_TICKS_MAX, BOARD_DIGITS_MAX = 1024 };

typedef struct board_window {
    uint8_t start, end;
    uint8_t capacity; /* with more tasks than this inside it, gamma is too small */
} board_window;

typedef struct board_task {
    uint8_t window, slot;
} board_task;

/*
 * At most one task starts in each cell of one task length. Which, and where, is the cell's digit in
 * a position's code. On a folded board, positions that differ by swapping the halves of aligned
 * intervals count as one, and the upper half of the horizon has the upper 32 bits of the code.
 */
typedef struct board {
    game_rules rules;
    bool folded;
    bool coded; /* false if codes overflow, and so mean nothing */
    uint32_t ticks;
    uint32_t window_count;
    board_window windows[BOARD_WINDOWS_MAX + 1];
    uint8_t window_between[GAME_TICKS_MAX + 1][GAME_TICKS_MAX + 1];
    uint64_t place_values[GAME_TICKS_MAX];
    uint32_t radixes[GAME_TICKS_MAX];
    board_task digits[GAME_TICKS_MAX][BOARD_DIGITS_MAX];
    uint64_t weights[BOARD_WINDOWS_MAX + 1][GAME_TICKS_MAX];
} board;

/* All zero is the empty schedule. */
typedef struct position {
    uint8_t window_at[GAME_TICKS_MAX]; /* by slot; 0 for none */
    uint32_t slots;                    /* the ticks at which a task starts */
    uint64_t busy;                     /* the ticks at which one runs */
    uint64_t code;
} position;

/* For g_free. Null if there are too many windows. */
board *board_new(const game_rules *rules, bool folded);

position board_decode(const board *self, uint64_t code);

/* The tasks whose windows lie inside this one. */
uint32_t board_tasks_inside(const board *self, const position *current, uint32_t window);

/* Lists the windows that no capacity bars from insertion. Returns how many there are. */
uint32_t board_open_windows(const board *self, const position *current, uint8_t *windows);

/* Returns true to stop. */
typedef bool board_visitor(void *context, const position *reply);

/* Visits each way to insert the window with exactly so many moves. True if stopped. */
bool board_replies(const board *self, const position *current, uint32_t window, uint32_t moves,
                   board_visitor *visit, void *context);

/* The same, for any number of moves up to `most`, fewest first. */
bool board_replies_within(const board *self, const position *current, uint32_t window,
                          uint32_t most, board_visitor *visit, void *context);

static inline uint64_t board_run(const board *self, uint32_t slot)
{
    return ((UINT64_C(1) << self->rules.grid) - 1) << slot;
}

static inline void board_put(const board *self, position *current, uint32_t window, uint32_t slot)
{
    current->window_at[slot] = (uint8_t)window;
    current->slots |= 1U << slot;
    current->busy |= board_run(self, slot);
    current->code += self->weights[window][slot];
}

static inline void board_lift(const board *self, position *current, uint32_t slot)
{
    current->code -= self->weights[current->window_at[slot]][slot];
    current->window_at[slot] = 0;
    current->slots &= ~(1U << slot);
    current->busy &= ~board_run(self, slot);
}

#endif
