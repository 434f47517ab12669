/*
 * Plays operations on a horizon for a one-move allocator, with a journal that can be wound back.
 * A reading of VA answers through the dense model, and any other allocator through the library.
 */
#ifndef PROOFS_SEARCH_GUIDED_WALKER_H
#define PROOFS_SEARCH_GUIDED_WALKER_H

#include "fuzz/generate/dice.h"
#include "oracle/va_model.h"
#include "proofs/search/guided/effort.h"

/* Callers read the fields, and only the functions below write them. */
typedef struct walker {
    oracle_cells cells;
    GArray *journal; /* a oracle_cells_step for each operation so far */
    bool failed;     /* the last step in the journal is an insertion that broke the promise */
    effort *effort;
    const oracle_va_model *model;
    reslot *library; /* holds what the oracle_cells holds; null when there is a model */
    reslot_id *ids;  /* the library's, by cell */
    reslot_id next_id;
} walker;

void walker_init(walker *self, effort *spending, uint32_t horizon);
void walker_clear(walker *self);

/* Empties the horizon and the journal. */
void walker_reset(walker *self);

/*
 * Inserts a task with this window or, given a cell, deletes its task. False if nothing changed:
 * the cell is free, gamma would fall below 2, or the walker has failed, now or before.
 */
bool walker_apply(walker *self, oracle_cells_block operation);

/* As walker_apply, and then deletes any task that the operation sent out of `region`. */
bool walker_apply_within(walker *self, oracle_cells_block operation, oracle_cells_block region);

/* Undoes steps until `length` are left. After a failure, only a reset will do. */
void walker_rewind(walker *self, size_t length);

/* Sets the cells of `region` to these levels, and cuts the journal to `length` with no undoing. */
void walker_restore(walker *self, oracle_cells_block region, const uint8_t *levels, size_t length);

/* An operation that touches a random cell of `scope`, with a window of at most `most_level`. */
oracle_cells_block walker_draw(const walker *self, dice *source, oracle_cells_block scope,
                               uint32_t most_level);

/* True once the walker has failed or the search must stop. */
bool walker_done(walker *self);

static inline const oracle_cells_step *walker_step(const walker *self, size_t index)
{
    return &g_array_index(self->journal, oracle_cells_step, index);
}

#endif
