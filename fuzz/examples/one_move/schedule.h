/*
 * Three allocators for aligned windows that make at most one move, written as a user would write a
 * conjecture of their own. They share this schedule and its callbacks, and differ in their rule.
 * All three are wrong: docs/va.md has the searches that break them.
 *
 * Blocks are numbered as in a heap: block 1 is the whole horizon, block b has the halves 2b and
 * 2b + 1, and the cells start at HORIZON. A block of level k has 2^k cells.
 */
#ifndef FUZZ_EXAMPLES_ONE_MOVE_SCHEDULE_H
#define FUZZ_EXAMPLES_ONE_MOVE_SCHEDULE_H

#include <reslot_fuzz.h>

enum { TOP = 12, HORIZON = 1 << TOP, NOWHERE = 0 };

typedef uint32_t block;

/* All zero is right for an empty block. */
typedef struct totals {
    int32_t count;             /* tasks that sit in the block */
    int32_t of_level[TOP + 1]; /* those, by the level of their windows */
    uint32_t high;             /* the highest such level */

    /* For steepest.c. The first two go by the level of the task's window. */
    int32_t entry[TOP + 1];  /* the least that the penalty rises by when a task comes in */
    int32_t relief[TOP + 1]; /* 1 + the most that it falls by when one leaves; 0 if none can */
    int32_t gain;            /* the most that it falls by in one move within the block */
} totals;

typedef struct schedule {
    totals at[2 * HORIZON];
    size_t count;
    reslot_id ids[HORIZON]; /* of the tasks, in no set order */
    block cells[HORIZON];   /* of the same tasks */
} schedule;

static inline uint32_t level_of(block any) { return TOP - (31 - (uint32_t)__builtin_clz(any)); }

/* A cell of the block with the highest task in it. */
block highest_cell(const schedule *self, block within);

/* What a rule defines. */

/* Renews the rule's own totals for a block whose counts have changed. Its halves come first. */
void rule_renew(schedule *self, block changed);

/* The free cell for a task with this window, which is not full. */
block rule_place(const schedule *self, block window);

/* The cell whose task is to be placed anew, after one came to `cell` with no move. Or NOWHERE. */
block rule_mover(const schedule *self, block cell);

#endif
