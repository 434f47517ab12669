/*
 * VA on a dense board, in its eight readings: many times faster than the library, and written
 * apart from it. A test holds the two to the same answer on every operation.
 */
#ifndef PROOFS_SEARCH_GUIDED_MODEL_H
#define PROOFS_SEARCH_GUIDED_MODEL_H

#include "proofs/search/guided/board.h"

#include <stddef.h>

typedef enum va_model_start {
    VA_MODEL_AT_SLOT,
    VA_MODEL_AT_PARENT,
    VA_MODEL_AT_WINDOW,
    VA_MODEL_CLIMBING /* at the slot, and a count of 1 does not stop it */
} va_model_start;

typedef struct va_model {
    const char *name;     /* of its row in the library */
    va_model_start start; /* of `imbalance` */
    bool lifted;          /* a task leaves its slot before `best` finds it another */
} va_model;

/* Null past the last reading, or for a name that is no reading of VA. */
const va_model *va_model_at(size_t index);
const va_model *va_model_named(const char *name);

/* Inserts a task whose window the board admits. False, with no change, on a collision. */
bool va_model_insert(const va_model *model, board *state, board_block window, board_step *step);

#endif
