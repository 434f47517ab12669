/* The program's rows and columns stand in the same order here as in GLPK, which counts from 1. */
#ifndef ORACLE_REPAIR_MASTER_STATE_H
#define ORACLE_REPAIR_MASTER_STATE_H

#include "lp/simplex.h"
#include "repair/master/master.h"

#include <glpk.h>

typedef struct row_entry {
    oracle_constraint row;
    bool assumed; /* its bounds hold only in the present branch */
    size_t used;  /* the last solution in which it was binding */
} row_entry;

typedef struct column_entry {
    oracle_run *run; /* null for one that breaks a row, at the penalty */
    size_t used;
} column_entry;

struct oracle_master {
    const oracle_layout *layout;
    oracle_glpk_state outside;
    glp_prob *program;
    GArray *rows, *columns;
    GArray *indices, *values; /* of the row or column being written */
    size_t solutions, patience;
    bool rows_changed;
};

static inline row_entry *row_at(const oracle_master *self, int number)
{
    return &g_array_index(self->rows, row_entry, number - 1);
}

static inline column_entry *column_at(const oracle_master *self, int number)
{
    return &g_array_index(self->columns, column_entry, number - 1);
}

static inline void begin_entries(oracle_master *self)
{
    g_array_set_size(self->indices, 1);
    g_array_set_size(self->values, 1);
}

static inline void add_entry(oracle_master *self, int number, int64_t coefficient)
{
    const double value = (double)coefficient;
    if (coefficient != 0) {
        g_array_append_val(self->indices, number);
        g_array_append_val(self->values, value);
    }
}

#endif
