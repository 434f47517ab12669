/* Where the adversary plays: single operations, each judged, and the count that limits them. */
#ifndef FUZZ_PROPERTIES_RESERVE_ARENA_H
#define FUZZ_PROPERTIES_RESERVE_ARENA_H

#include "fuzz/play/player.h"
#include "fuzz/properties/reserve/reserve.h"

typedef struct reserve_arena {
    const reserve_recipe *recipe;
    reslot_time length;
    player game;
    reslot *schedule;    /* the player's */
    GHashTable *natives; /* a tally for each aligned interval, up to the top level */
    reserve_outcome outcome;
} reserve_arena;

void reserve_arena_init(reserve_arena *self, const reserve_recipe *recipe, reslot_time length);
reserve_outcome reserve_arena_finish(reserve_arena *self);

/* True once there is a fault, or the operations are spent. Further operations then do nothing. */
bool reserve_arena_is_over(const reserve_arena *self);

/* Inserts up to `count` tasks, while the recipe's gamma allows. Each must be accepted. */
void reserve_fill(reserve_arena *self, reslot_block window, uint64_t count);

/* The same with loads into the free cells of `range`, which stop at the first that is declined. */
void reserve_pack(reserve_arena *self, reslot_block window, reslot_block range, uint64_t count);

/* Inserts up to `count` tasks whatever the gamma, and deletes them again. */
void reserve_overload(reserve_arena *self, reslot_block window, uint64_t count);

/* Deletes the tasks with windows in `scope` of `least_level` or more, unless they sit in `kept`. */
void reserve_thin(reserve_arena *self, reslot_block scope, uint32_t least_level,
                  const reslot_block *kept);

/* Adds to an interval's count in a table made by g_hash_table_new(NULL, NULL). Returns the sum. */
uint64_t reserve_tally(GHashTable *counts, reslot_block interval, int change);

/* Of a task whose window is aligned. */
static inline reslot_block reserve_window_of(const reslot_task *task, reslot_time length)
{
    return (reslot_block){reslot_cell_of(task->start, length),
                          g_bit_storage((gulong)((task->end - task->start) / length)) - 1};
}

#endif
