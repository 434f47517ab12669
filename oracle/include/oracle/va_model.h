/*
 * VA on a dense array of cells, in its eight readings: many times faster than the library, and
 * written apart from it. A test holds the two to the same answer on every operation.
 */
#ifndef ORACLE_VA_MODEL_H
#define ORACLE_VA_MODEL_H

#include "oracle/cells.h"

#include <stddef.h>

typedef enum oracle_va_model_start {
    ORACLE_VA_AT_SLOT,
    ORACLE_VA_AT_PARENT,
    ORACLE_VA_AT_WINDOW,
    ORACLE_VA_CLIMBING /* at the slot, and a count of 1 does not stop it */
} oracle_va_model_start;

typedef struct oracle_va_model {
    const char *name;            /* of its row in the library */
    oracle_va_model_start start; /* of `imbalance` */
    bool lifted;                 /* a task leaves its slot before `best` finds it another */
} oracle_va_model;

/* Null past the last reading, or for a name that is no reading of VA. */
const oracle_va_model *oracle_va_model_at(size_t index);
const oracle_va_model *oracle_va_model_named(const char *name);

/* Inserts a task whose window the horizon admits. False, with no change, on a collision. */
bool oracle_va_model_insert(const oracle_va_model *model, oracle_cells *state,
                            oracle_cells_block window, oracle_cells_step *step);

#endif
