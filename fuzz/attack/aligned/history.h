/* What the board's own files share. */
#ifndef FUZZ_ATTACK_ALIGNED_HISTORY_H
#define FUZZ_ATTACK_ALIGNED_HISTORY_H

#include "fuzz/attack/aligned/board.h"

enum { NO_EVENT = 0 };

typedef struct board_event {
    uint32_t previous;
    board_operation operation;
} board_event;

oracle_statement board_statement(const board *self, const board_operation *operation);

/* Empties the cells and begins a new episode. The history stays. */
void board_begin(board *self);

/* Seats a task in a free cell. */
void board_put(board *self, block_id cell, uint32_t level, uint32_t task);

/* Plays one operation, and follows the reply. The line stays. False if nothing changed. */
bool board_play(board *self, const board_operation *operation);

/* Has the board play on another subject, and destroys its own copy if it had one. */
void board_use(board *self, subject *working);

#endif
