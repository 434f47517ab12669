/* The table of allocators: each one's name, domain, promises and engine. */
#include "engine.h"

#include <string.h>

#define VA_ROW(row_name, row_summary, row_variant)                                                 \
    {                                                                                              \
        {.name = (row_name),                                                                       \
         .summary = (row_summary),                                                                 \
         .domain = RESLOT_ALIGNS_WINDOWS,                                                          \
         .bound = RESLOT_ONE_MOVE_BOUND,                                                           \
         .gamma = 2,                                                                               \
         .conjectured = true},                                                                     \
            &reslot_va_engine, (row_variant)                                                       \
    }

static const reslot_row rows[] = {
    {{.name = "auto",
      .summary = "any windows and processors; takes a free gap, or else repairs locally",
      .domain = RESLOT_ANY_WINDOWS,
      .bound = RESLOT_FA_BOUND,
      .gamma = 1,
      .uses_gaps = true,
      .multiprocessor = true},
     &reslot_auto_engine,
     0},
    {{.name = "fa",
      .summary = "the paper's optimal allocator for windows of one length",
      .domain = RESLOT_EQUAL_WINDOWS,
      .bound = RESLOT_FA_BOUND,
      .gamma = 1},
     &reslot_fa_engine,
     0},
    {{.name = "ordered",
      .summary = "windows of one length; keeps the slots in window order",
      .domain = RESLOT_EQUAL_WINDOWS,
      .bound = RESLOT_NO_BOUND,
      .gamma = 1,
      .keeps_order = true},
     &reslot_ordered_engine,
     0},
    {{.name = "aligned",
      .summary = "aligned windows; displaces tasks with ever larger windows",
      .domain = RESLOT_ALIGNED_WINDOWS,
      .bound = RESLOT_PER_SIZE_BOUND,
      .gamma = 1},
     &reslot_aligned_engine,
     0},
    VA_ROW("va", "the paper's VA, as printed", RESLOT_VA_PRINTED),
    VA_ROW("va-parent", "VA, seeking imbalance from the new slot's parent", RESLOT_VA_PARENT),
    VA_ROW("va-window", "VA, seeking imbalance from the new window", RESLOT_VA_WINDOW),
    VA_ROW("va-climb", "VA, seeking imbalance past intervals with one task", RESLOT_VA_CLIMB),
    VA_ROW("va-lifted", "va, with the moving task lifted out first",
           RESLOT_VA_PRINTED | RESLOT_VA_LIFTED),
    VA_ROW("va-parent-lifted", "va-parent, with the moving task lifted out first",
           RESLOT_VA_PARENT | RESLOT_VA_LIFTED),
    VA_ROW("va-window-lifted", "va-window, with the moving task lifted out first",
           RESLOT_VA_WINDOW | RESLOT_VA_LIFTED),
    VA_ROW("va-climb-lifted", "va-climb, with the moving task lifted out first",
           RESLOT_VA_CLIMB | RESLOT_VA_LIFTED),
    /* These two hold from gamma 12 and 7. A power of two is what a referee can test by counting. */
    {{.name = "reserve-one",
      .summary = "any windows, aligned first; at most one move, at gamma 16",
      .domain = RESLOT_ALIGNS_WINDOWS,
      .bound = RESLOT_ONE_MOVE_BOUND,
      .gamma = 16},
     &reslot_reserve_engine,
     1},
    {{.name = "reserve",
      .summary = "any windows, aligned first; at most two moves, at gamma 8",
      .domain = RESLOT_ALIGNS_WINDOWS,
      .bound = RESLOT_TWO_MOVES_BOUND,
      .gamma = 8},
     &reslot_reserve_engine,
     2},
};

enum { ROW_COUNT = sizeof rows / sizeof *rows };

const reslot_row *reslot_row_named(const char *name)
{
    for (size_t index = 0; index < ROW_COUNT; index++) {
        if (!name || strcmp(name, rows[index].allocator.name) == 0) {
            return &rows[index];
        }
    }
    return NULL;
}

const reslot_allocator *reslot_allocator_at(size_t index)
{
    return index < ROW_COUNT ? &rows[index].allocator : NULL;
}

const reslot_allocator *reslot_allocator_named(const char *name)
{
    const reslot_row *row = reslot_row_named(name);
    return row ? &row->allocator : NULL;
}
