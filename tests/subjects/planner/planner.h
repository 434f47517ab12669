/*
 * An allocator for any windows on any number of processors, written without reslot's code. It takes
 * a free gap, or else follows a chain of displacements, or else repairs the schedule exactly. With
 * no fault planted it keeps every promise of `auto` but the bound on moves.
 */
#ifndef PLANNER_PLANNER_H
#define PLANNER_PLANNER_H

#include "board.h"
#include "table.h"

typedef enum answer { ACCEPTED, INFEASIBLE, DUPLICATE, UNKNOWN, BAD_SLOT, OUT_OF_DOMAIN } answer;

typedef struct request {
    const char *name;
    int64_t start, end;
    bool loads; /* at the slot and processor below, which an insertion sets */
    int64_t slot;
    uint32_t processor;
} request;

enum { WIDTH_CLASS_COUNT = 48 };

/* What only the faults look at. */
typedef struct history {
    uint64_t operations, insertions, deletions, refusals;
    int64_t widths[WIDTH_CLASS_COUNT];
    size_t width_count;
    bool remembers_refusal;
    int64_t refused_first, refused_last;
    char *last_inserted;
} history;

typedef struct planner {
    board board; /* its lanes own the tasks */
    table names;
    task_list moves; /* of the last insertion */
    history past;
} planner;

planner *planner_new(int64_t length, uint32_t processors);
void planner_free(planner *self); /* may be null */

answer planner_insert(planner *self, request *asked);
answer planner_delete(planner *self, const char *name);
task *planner_find(const planner *self, const char *name);

/* Every task. The caller frees the items' array. */
task_list planner_tasks(const planner *self);

#endif
