/*
 * Sorting a solution's slots gives an ordered solution. So the range of the task with rank r runs
 * from the earliest to the latest that the r-th slot can be, over every order of the tasks.
 */
#include "exhaustive/range.h"

typedef struct orders {
    oracle_task tasks[ORACLE_EXHAUSTIVE_TASKS];
    oracle_time slots[ORACLE_EXHAUSTIVE_TASKS];
    size_t count, processors, rank;
    oracle_time earliest; /* of the slot at `rank`, or INT64_MAX before any solution */
    oracle_deadline deadline;
    uint64_t visits;
} orders;

/* False when time runs out. Recurses once for each task. */
static bool try_orders(orders *state, size_t depth, uint64_t unused)
{
    if (unused == 0) {
        state->earliest = MIN(state->earliest, state->slots[state->rank]);
        return true;
    }
    if (state->visits++ % 1024 == 0 && oracle_deadline_passed(state->deadline)) {
        return false;
    }
    oracle_time length = state->tasks[0].length;
    oracle_time ready = depth > 0 ? state->slots[depth - 1] : -ORACLE_TIME_MAX;
    if (depth >= state->processors) {
        ready = MAX(ready, state->slots[depth - state->processors] + length);
    }
    for (uint64_t rest = unused; rest; rest &= rest - 1) {
        const oracle_task *task = &state->tasks[__builtin_ctzll(rest)];
        if (MAX(ready, task->start) + length > task->end) {
            return true;
        }
    }
    for (uint64_t rest = unused; rest; rest &= rest - 1) {
        state->slots[depth] = MAX(ready, state->tasks[__builtin_ctzll(rest)].start);
        if (!try_orders(state, depth + 1, unused ^ (rest & -rest))) {
            return false;
        }
    }
    return true;
}

/* Counts the tasks that rank before `inserted`. False when a window nests in another. */
static bool find_rank(const oracle_instance *instance, size_t inserted, size_t *rank)
{
    const oracle_task *own = &instance->tasks[inserted];
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_task *task = &instance->tasks[index];
        for (size_t other = 0; other < instance->count; other++) {
            if (task->start < instance->tasks[other].start &&
                instance->tasks[other].end < task->end) {
                return false;
            }
        }
        bool same = task->start == own->start && task->end == own->end;
        *rank += same ? index < inserted : task->start <= own->start && task->end <= own->end;
    }
    return true;
}

oracle_truth oracle_exhaustive_range(const oracle_instance *instance, size_t inserted,
                                     oracle_deadline deadline, oracle_time *start, oracle_time *end)
{
    size_t count = instance->count;
    orders forward = {.count = count,
                      .processors = instance->processors,
                      .earliest = INT64_MAX,
                      .deadline = deadline};
    if (count > ORACLE_EXHAUSTIVE_TASKS || !find_rank(instance, inserted, &forward.rank)) {
        return ORACLE_UNDECIDED;
    }
    orders mirrored = forward;
    mirrored.rank = count - 1 - forward.rank;
    for (size_t index = 0; index < count; index++) {
        oracle_task task = instance->tasks[index];
        forward.tasks[index] = task;
        mirrored.tasks[index] = (oracle_task){-task.end, -task.start, task.length};
    }
    uint64_t all = (UINT64_C(1) << count) - 1;
    if (!try_orders(&forward, 0, all) || !try_orders(&mirrored, 0, all)) {
        return ORACLE_UNDECIDED;
    }
    if (forward.earliest == INT64_MAX) {
        return ORACLE_NO;
    }
    *start = forward.earliest;
    *end = -mirrored.earliest;
    return ORACLE_YES;
}
