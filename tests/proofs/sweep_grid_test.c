/* "Every state on the grid" is checked against a count that tries every tuple of numbers. */
#include "proofs/sweep/grid.h"

#include <criterion/criterion.h>

enum { TASKS = 3, TICKS = 2, HORIZON = 3, END = TICKS * HORIZON, STARTS = END - TICKS + 1 };

static bool always(void *context)
{
    (void)context;
    return true;
}

static bool count_full_states(void *context, const lemma_state *state)
{
    *(uint64_t *)context += state->count == TASKS;
    return true;
}

static uint64_t walked(grid_kind kind, uint32_t processors, uint32_t window)
{
    uint64_t count = 0;
    cr_expect(grid_walk(&(grid){TASKS, processors, TICKS, HORIZON, window, window}, kind,
                        &(grid_visitor){always, count_full_states, &count}));
    return count;
}

typedef struct tuple {
    int start, end, slot, processor;
} tuple;

static bool may_follow(tuple early, tuple late, bool both_placed, grid_kind kind)
{
    const bool same = early.start == late.start && early.end == late.end;
    const bool in_order = kind == GRID_ORDERED_SOLUTIONS || kind == GRID_ORDERED_INSERT_STATES ||
                          (kind == GRID_INSERT_STATES && same);
    return early.start <= late.start && early.end <= late.end &&
           (!both_placed ||
            ((early.processor != late.processor || abs(early.slot - late.slot) >= TICKS) &&
             (!in_order || early.slot <= late.slot)));
}

/* The new task counts once, with its slot at its window's start on processor 0. */
static uint64_t counted(tuple *tasks, int rank, int inserted, grid_kind kind, int processors,
                        int span)
{
    if (rank == TASKS) {
        return 1;
    }
    uint64_t count = 0;
    for (int code = 0; code < STARTS * STARTS * STARTS * processors; code++) {
        const tuple task = {code % STARTS, code / STARTS % STARTS + TICKS,
                            code / STARTS / STARTS % STARTS, code / STARTS / STARTS / STARTS};
        bool sound = task.start <= task.slot && task.slot + TICKS <= task.end &&
                     (rank > 0 || task.start == 0) &&
                     (span == 0 || task.end - task.start == span) &&
                     (rank != inserted || (task.slot == task.start && task.processor == 0));
        for (int other = 0; sound && other < rank; other++) {
            sound = may_follow(tasks[other], task, other != inserted && rank != inserted, kind);
        }
        tasks[rank] = task;
        count += sound ? counted(tasks, rank + 1, inserted, kind, processors, span) : 0;
    }
    return count;
}

Test(sweep_grid, lists_every_state_once)
{
    tuple tasks[TASKS];
    for (grid_kind kind = GRID_SOLUTIONS; kind < GRID_INSERTIONS; kind++) {
        for (int processors = 1; processors <= 2; processors++) {
            for (int window = 0; window <= 2; window += 2) {
                const bool inserts = kind >= GRID_INSERT_STATES;
                uint64_t expected = 0;
                for (int rank = inserts ? 0 : TASKS; rank < TASKS + !inserts; rank++) {
                    expected += counted(tasks, 0, rank, kind, processors, window * TICKS);
                }
                cr_expect(expected > 0);
                /* Two processors can be named in two ways. */
                cr_expect_eq(walked(kind, (uint32_t)processors, (uint32_t)window) *
                                 (uint64_t)processors,
                             expected, "kind %d on %d with window %d", kind, processors, window);
            }
        }
    }
}
