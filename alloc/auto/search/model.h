/*
 * Plans as a linear program. A run lifts some neighbours off one processor, and lays new slots in
 * the time that this frees. A plan is some runs that do not touch, whose slots can be matched to
 * the lifted tasks and the new one. Runs are the columns, and cost their tasks. The rows say what
 * a plan needs. Both are far too many to list, so they are added as they turn out to matter.
 */
#ifndef ALLOC_AUTO_SEARCH_MODEL_H
#define ALLOC_AUTO_SEARCH_MODEL_H

#include "board.h"
#include "lp.h"

typedef struct auto_run {
    size_t first, stop; /* the seats that it lifts are from `first` to just before `stop` */
    size_t first_slot, slot_count; /* in the model's `slots`, in order */
    bool was_tried;                /* as the only run of a plan */
} auto_run;

typedef enum auto_row_kind {
    /* The slots in `span` are at least the lifted and new tasks that can start nowhere else. */
    AUTO_ROOM_ROW,
    /* At most one run takes in the opening before seat `subject`. */
    AUTO_OPENING_ROW,
    /* These two are choices: to lift seat `subject`, and to use run `subject`; or else not to. */
    AUTO_SEAT_ROW,
    AUTO_RUN_ROW
} auto_row_kind;

typedef struct auto_row {
    auto_row_kind kind;
    bool is_upper_bound; /* so the program has it negated */
    size_t subject;
    auto_range span;
} auto_row;

typedef struct auto_model {
    const auto_board *board;
    auto_lp lp;
    reslot_array rows, runs; /* in the program's order */
    reslot_array slots;
    int32_t penalty;
    bool is_stuck; /* it ran out of memory, steps or precision, and is of no more use */
} auto_model;

auto_model reslot_auto_new_model(const auto_board *board, int32_t penalty);
void reslot_auto_clear_model(auto_model *model);

bool reslot_auto_has_row(const auto_model *model, auto_row row);
void reslot_auto_drop_row(auto_model *model, auto_row row);

/* Removes the rows that the solution has no need of, but for choices. They may come back. */
void reslot_auto_thin_rows(auto_model *model);

/* These return whether they added something new. */
bool reslot_auto_add_row(auto_model *model, auto_row row);
/* The run's slots are the last in `slots`. */
bool reslot_auto_add_run(auto_model *model, auto_run run);

static inline const auto_row *auto_rows(const auto_model *model) { return model->rows.items; }
static inline const auto_run *auto_runs(const auto_model *model) { return model->runs.items; }

static inline const reslot_time *auto_slots_of(const auto_model *model, const auto_run *run)
{
    return (const reslot_time *)model->slots.items + run->first_slot;
}

#endif
