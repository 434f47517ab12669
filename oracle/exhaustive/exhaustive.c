/*
 * The exhaustive method: tries every way to split the tasks into one sequence for each processor.
 * A sequence allows the least, over its runs of neighbours, of the run's span over its length.
 */
#include "exhaustive/range.h"
#include "solve/wide.h"

#include <string.h>

typedef struct entry {
    uint32_t task, processor;
} entry;

typedef struct enumeration {
    const oracle_instance *instance;
    oracle_deadline deadline;
    uint64_t visits;
    bool timed_out, found, stop_at_first;
    oracle_goal goal;
    mpq_t bar; /* every run must reach or pass this */
    mpz_t left, right;
    entry path[ORACLE_EXHAUSTIVE_TASKS], best[ORACLE_EXHAUSTIVE_TASKS];
} enumeration;

/* Compares the bar with span / work. */
static int margin(enumeration *state, oracle_time span, oracle_wide work)
{
    mpz_mul_si(state->left, mpq_denref(state->bar), span);
    oracle_wide_to_mpz(state->right, work);
    mpz_mul(state->right, state->right, mpq_numref(state->bar));
    return mpz_cmp(state->left, state->right);
}

/* Do all the runs that end at path[last] clear the bar? */
static bool runs_clear(enumeration *state, size_t last)
{
    const oracle_task *tasks = state->instance->tasks;
    const entry *path = state->path;
    oracle_wide work = 0;
    for (size_t first = last + 1; first-- > 0 && path[first].processor == path[last].processor;) {
        work += tasks[path[first].task].length;
        int sign = margin(state, tasks[path[last].task].end - tasks[path[first].task].start, work);
        if (sign < 0 || (sign == 0 && state->goal == ORACLE_PASS)) {
            return false;
        }
    }
    return true;
}

/* Raises the bar to what the full path allows. */
static void raise_bar(enumeration *state)
{
    const oracle_task *tasks = state->instance->tasks;
    const entry *path = state->path;
    size_t count = state->instance->count;
    for (size_t first = 0; first < count; first++) {
        oracle_wide work = 0;
        for (size_t last = first; last < count && path[last].processor == path[first].processor;
             last++) {
            work += tasks[path[last].task].length;
            oracle_time span = tasks[path[last].task].end - tasks[path[first].task].start;
            if (last == 0 || margin(state, span, work) < 0) {
                oracle_wide_ratio(state->bar, span, work);
            }
        }
    }
    memcpy(state->best, path, count * sizeof *path);
}

/* On the last processor, every task left must be able to come next, or it cannot come later. */
static bool all_can_follow(enumeration *state, size_t depth, uint64_t unused, uint32_t processor)
{
    for (; unused; unused &= unused - 1) {
        state->path[depth] = (entry){(uint32_t)__builtin_ctzll(unused), processor};
        if (!runs_clear(state, depth)) {
            return false;
        }
    }
    return true;
}

/*
 * Tries every way on from `depth` entries, and returns the depth at which to go on trying. So that
 * no split is tried under two numberings, each processor must take the `owed` task: the lowest one
 * that the processors before it left. Recurses once for each task and each processor.
 */
static size_t extend(enumeration *state, size_t depth, uint64_t unused, uint32_t processor,
                     uint64_t owed)
{
    if (unused == 0) {
        state->found = true;
        if (state->stop_at_first) {
            return 0;
        }
        raise_bar(state);
        size_t sound = 0;
        while (runs_clear(state, sound)) {
            sound++;
        }
        return sound + 1;
    }
    if (state->visits++ % 1024 == 0 && oracle_deadline_passed(state->deadline)) {
        state->timed_out = true;
        return 0;
    }
    if (processor + 1 == state->instance->processors) {
        if (!all_can_follow(state, depth, unused, processor)) {
            return SIZE_MAX;
        }
    } else if (!(unused & owed)) {
        size_t resume = extend(state, depth, unused, processor + 1, unused & -unused);
        if (resume <= depth) {
            return resume;
        }
    }
    for (uint64_t rest = unused; rest; rest &= rest - 1) {
        state->path[depth] = (entry){(uint32_t)__builtin_ctzll(rest), processor};
        if (runs_clear(state, depth)) {
            size_t resume = extend(state, depth + 1, unused ^ (rest & -rest), processor, owed);
            if (resume <= depth) {
                return resume;
            }
        }
    }
    return SIZE_MAX;
}

/* Leaves the last bar in `bar`. */
static void enumerate(enumeration *state, mpq_ptr bar)
{
    if (state->instance->count > ORACLE_EXHAUSTIVE_TASKS) {
        state->timed_out = true;
        return;
    }
    mpq_init(state->bar);
    mpz_inits(state->left, state->right, NULL);
    mpq_swap(state->bar, bar);
    extend(state, 0, (UINT64_C(1) << state->instance->count) - 1, 0, 1);
    mpq_swap(state->bar, bar);
    mpz_clears(state->left, state->right, NULL);
    mpq_clear(state->bar);
}

static oracle_truth fits(const oracle_instance *instance, mpq_srcptr gamma, oracle_goal goal,
                         oracle_deadline deadline)
{
    enumeration state = {
        .instance = instance, .deadline = deadline, .goal = goal, .stop_at_first = true};
    mpq_t bar;
    mpq_init(bar);
    mpq_set(bar, gamma);
    enumerate(&state, bar);
    mpq_clear(bar);
    if (state.timed_out) {
        return ORACLE_UNDECIDED;
    }
    return state.found ? ORACLE_YES : ORACLE_NO;
}

/* Each task starts with its window or right after the one before it, whichever is later. */
static void book(const enumeration *state, oracle_answer *answer)
{
    const oracle_task *tasks = state->instance->tasks;
    mpq_t slot;
    mpq_init(slot);
    for (size_t depth = 0; depth < state->instance->count; depth++) {
        entry next = state->best[depth];
        oracle_booking *booking = &answer->schedule[depth];
        oracle_booking alone = {next.task, next.processor, tasks[next.task].start, 0};
        *booking = alone;
        if (depth > 0 && booking[-1].processor == next.processor) {
            booking->anchor = booking[-1].anchor;
            booking->work = booking[-1].work + tasks[booking[-1].task].length;
            oracle_slot(answer, depth, slot);
            if (mpq_cmp_si(slot, alone.anchor, 1) < 0) {
                *booking = alone;
            }
        }
    }
    mpq_clear(slot);
}

static bool maximize(const oracle_instance *instance, oracle_deadline deadline,
                     oracle_answer *answer)
{
    enumeration state = {.instance = instance, .deadline = deadline, .goal = ORACLE_PASS};
    enumerate(&state, answer->gamma);
    if (state.found && answer->schedule) {
        book(&state, answer);
    }
    return !state.timed_out;
}

const oracle_solver oracle_exhaustive_solver = {fits, maximize, oracle_exhaustive_range};
