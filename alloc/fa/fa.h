/*
 * FA and its subroutines, after Lim, Gilbert and Lim, arXiv 1507.01981.
 *
 * All of them need a store on one processor that ranks its windows, with every window as long as
 * the new task's. Windows rank by start, and equal ones by their slots before the insertion. The
 * new task ranks last among its equals. Ranks count from 0.
 */
#ifndef ALLOC_FA_FA_H
#define ALLOC_FA_FA_H

#include "../store/store.h"

/* How one insertion went, for fuzzers to steer by. */
typedef struct reslot_fa_report {
    size_t block;   /* the paper's m, as last tried; 0 for a refusal */
    size_t pushes;  /* in the last attempt */
    size_t jumps;   /* simulated, in the last attempt */
    size_t cascade; /* tasks displaced by real jumps, in the last attempt */
} reslot_fa_report;

/* FA's Insert, as a plan. Refuses only what is infeasible. `report` may be null. */
reslot_status reslot_fa_plan(const reslot_store *store, reslot_plan *plan,
                             reslot_fa_report *report);

/* The paper's r: how many windows rank before a new one. */
size_t reslot_window_rank(const reslot_store *store, reslot_interval window);

/* The paper's [istart, iend]: shorter than a task exactly when the insertion is infeasible. */
reslot_interval reslot_insertion_range(const reslot_store *store, reslot_interval window);

/* The same for a given rank among equal windows. */
reslot_interval reslot_insertion_range_at(const reslot_store *store, reslot_interval window,
                                          size_t rank);

/* An insert state (I, S, r). S is a draft: a copy of the slots that the subroutines change. */
typedef struct reslot_insert_state {
    const reslot_store *store;
    reslot_entry task; /* the new one */
    size_t rank;       /* r; may be lowered to any other rank among equal windows */
    reslot_tree draft;
    reslot_array run;     /* of reslot_entry: the slots being sorted, pushed or packed */
    reslot_array ranked;  /* Push's list of that run in window order */
    reslot_array touched; /* of reslot_interval: where the draft may differ from the store */
    bool out_of_memory;   /* why a subroutine failed, if not for the paper's reasons */
    reslot_fa_report report;
} reslot_insert_state;

/* The store must not change until the state is cleared. */
void reslot_insert_state_init(reslot_insert_state *state, const reslot_store *store, reslot_id id,
                              reslot_interval window);
void reslot_insert_state_clear(reslot_insert_state *state);
/* The paper's Restore: forgets all changes to the draft. */
void reslot_insert_state_restore(reslot_insert_state *state);
/* After a success, writes the new slot and the moves into `plan`. False when memory ran out. */
bool reslot_insert_state_plan(reslot_insert_state *state, reslot_plan *plan);

/* The subroutines return true for Success. `block` is the paper's m = 2/e, at least 1. */

typedef enum reslot_direction { RESLOT_LEFT, RESLOT_RIGHT, RESLOT_BOTH } reslot_direction;

bool reslot_large_window(reslot_insert_state *state, size_t block);
bool reslot_small_window(reslot_insert_state *state, size_t block, reslot_interval range);
bool reslot_push(reslot_insert_state *state, size_t block, reslot_time slot);
/* Places `task`, which has no slot in the draft, starting from the span `from`: the paper's U. */
bool reslot_jump(reslot_insert_state *state, const reslot_entry *task, size_t block,
                 reslot_interval from, reslot_direction direction, size_t jumps);

/* The whole part of `jumps`, as LargeWindow and Push set it. */
size_t reslot_large_window_jumps(size_t block);
size_t reslot_push_jumps(size_t block);

#endif
