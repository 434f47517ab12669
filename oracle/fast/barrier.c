/* Filling slots behind barriers. See barrier.h. */
#include "fast/barrier.h"

#include "assertion.h"

void oracle_barriers_init(oracle_barriers *solver, oracle_row row)
{
    *solver =
        (oracle_barriers){.row = row, .records = g_array_new(FALSE, FALSE, sizeof(oracle_barrier))};
    oracle_ranks_plan(&solver->waiting, row.count);

    /* One block, widest alignment first: the referee makes millions of tiny solvers. */
    solver->slots =
        g_malloc(row.count * (sizeof(oracle_filled) + sizeof(oracle_window) + sizeof(uint32_t)) +
                 solver->waiting.word_count * sizeof(uint64_t));
    solver->by_end = (oracle_window *)(solver->slots + row.count);
    solver->waiting.words = (uint64_t *)(solver->by_end + row.count);
    solver->end_rank = (uint32_t *)(solver->waiting.words + solver->waiting.word_count);

    for (size_t index = 0; index < row.count; index++) {
        const oracle_window *window = &row.windows[index];
        solver->by_end[index] = (oracle_window){window->end, window->start, (uint32_t)index};
    }
    oracle_windows_sort(solver->by_end, row.count);
    for (size_t rank = 0; rank < row.count; rank++) {
        solver->end_rank[solver->by_end[rank].task] = (uint32_t)rank;
    }
}

void oracle_barriers_clear(oracle_barriers *solver)
{
    g_free(solver->slots);
    g_array_unref(solver->records);
}

static oracle_wide start_of(const oracle_barriers *solver, size_t window, oracle_length length)
{
    return (oracle_wide)solver->row.windows[window].start * length.per;
}

static void delay(oracle_filled *slot, oracle_wide time, size_t cause)
{
    if (time >= slot->time) {
        slot->time = time;
        slot->cause = cause;
    }
}

/* Gives the next slot its earliest time and the most urgent task. False when no task is left. */
static bool fill(oracle_barriers *solver, oracle_length length, const oracle_standing *standing)
{
    size_t count = solver->row.count;
    while (standing && solver->released < count && standing[solver->released] == ORACLE_OUT) {
        solver->released++;
    }
    bool idle = oracle_ranks_empty(&solver->waiting);
    if (idle && solver->released == count) {
        return false;
    }
    ORACLE_ASSERT(solver->filled < count);
    oracle_filled *slot = &solver->slots[solver->filled];
    slot->time = start_of(solver, 0, length);
    if (solver->filled > 0) {
        delay(slot, slot[-1].time, slot[-1].cause);
    }
    if (solver->filled >= solver->row.processors) {
        const oracle_filled *before = slot - solver->row.processors;
        delay(slot, before->time + length.ticks, before->cause);
    }
    if (slot->barrier != ORACLE_NO_BARRIER) {
        delay(slot, start_of(solver, oracle_barrier_window(solver, slot->barrier), length),
              slot->barrier);
    }
    if (idle) {
        delay(slot, start_of(solver, solver->released, length), solver->released);
    }
    for (; solver->released < count && start_of(solver, solver->released, length) <= slot->time;
         solver->released++) {
        if (!standing || standing[solver->released] != ORACLE_OUT) {
            oracle_ranks_add(&solver->waiting, solver->end_rank[solver->released]);
        }
    }
    ORACLE_ASSERT(!oracle_ranks_empty(&solver->waiting));
    size_t urgent = oracle_ranks_least(&solver->waiting);
    oracle_ranks_remove(&solver->waiting, urgent);
    slot->window = solver->by_end[urgent].task;
    slot->released = (uint32_t)solver->released;
    ORACLE_ASSERT(solver->filled < solver->released); /* no task runs before its release */
    solver->filled++;
    return true;
}

static void empty_from(oracle_barriers *solver, size_t first)
{
    ORACLE_ASSERT(first < solver->filled);
    for (; solver->filled > first; solver->filled--) {
        size_t window = solver->slots[solver->filled - 1].window;
        oracle_ranks_add(&solver->waiting, solver->end_rank[window]);
    }
    size_t released = first > 0 ? solver->slots[first - 1].released : 0;
    for (; solver->released > released; solver->released--) {
        oracle_ranks_remove(&solver->waiting, solver->end_rank[solver->released - 1]);
    }
}

/*
 * Follows the last barrier back to its root. One that derives from a barrier at the same time, on
 * what must be a later slot, would go on deriving itself for ever.
 */
static bool find_loop(oracle_barriers *solver)
{
    size_t count = solver->row.count;
    ORACLE_ASSERT(count > 0);
    size_t *seen = g_new0(size_t, count);
    size_t barrier = oracle_barrier_last(solver);
    size_t window = oracle_barrier_window(solver, barrier);
    while (barrier >= count && seen[window] == 0) {
        seen[window] = barrier;
        barrier = oracle_barrier_record(solver, barrier)->parent;
        window = oracle_barrier_window(solver, barrier);
    }
    size_t repeat = seen[window];
    g_free(seen);
    solver->loop_start = barrier;
    if (repeat != 0) {
        g_array_set_size(solver->records, (guint)(repeat - count + 1));
    }
    return repeat != 0;
}

/* The task in the last slot is late. Raises a barrier, or returns false when none can help. */
static bool raise_barrier(oracle_barriers *solver, oracle_length length)
{
    ORACLE_ASSERT(solver->filled > 0);
    const oracle_window *windows = solver->row.windows;
    size_t first = solver->filled - 1;
    const oracle_filled *late = &solver->slots[first];
    oracle_barrier barrier = {late->cause, windows[late->window].end, late->window};
    size_t origin = oracle_barrier_window(solver, late->cause);

    /* The slots from `first` on hold tasks whose windows lie between `from` and `end`. */
    bool overfull = false;
    for (; first > 0; first--) {
        const oracle_filled *before = &solver->slots[first - 1];
        overfull = windows[barrier.from].start >= windows[origin].start &&
                   before->time < start_of(solver, origin, length);
        if (overfull || windows[before->window].end > barrier.end) {
            break;
        }
        barrier.from = MIN(barrier.from, before->window);
    }
    g_array_append_val(solver->records, barrier);
    if (overfull) {
        solver->loop_start = barrier.parent;
        return false;
    }
    if (first == 0) {
        find_loop(solver);
        return false;
    }
    solver->slots[first - 1].barrier = oracle_barrier_last(solver);
    empty_from(solver, first - 1);
    return true;
}

bool oracle_barriers_run(oracle_barriers *solver, oracle_length length, oracle_goal goal,
                         const oracle_standing *standing)
{
    solver->filled = solver->released = 0;
    oracle_ranks_clear(&solver->waiting);
    for (size_t slot = 0; slot < solver->row.count; slot++) {
        solver->slots[slot].barrier = ORACLE_NO_BARRIER;
    }
    g_array_set_size(solver->records, 0);
    /* Looking for a loop only each time the work has doubled adds a constant factor at most. */
    size_t next_look = 2 * solver->row.count;
    for (size_t work = 0; fill(solver, length, standing); work++) {
        const oracle_filled *slot = &solver->slots[solver->filled - 1];
        if (slot->time <= oracle_latest(solver->row.windows[slot->window].end, length, goal)) {
            continue;
        }
        if (!raise_barrier(solver, length)) {
            return false;
        }
        if (work >= next_look) {
            if (find_loop(solver)) {
                return false;
            }
            next_look = 2 * work;
        }
    }
    return true;
}

void oracle_barriers_order(const oracle_barriers *solver, oracle_window *order)
{
    for (size_t slot = 0; slot < solver->filled; slot++) {
        order[slot] = solver->row.windows[solver->slots[slot].window];
    }
}
