/*
 * Tries each order of the tasks, giving each the processor that is free first. A schedule passes
 * the bound exactly when, at the bound, every task ends strictly before its window does.
 */
#include "check/orders.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TASKS = 2000, MOST_REMEMBERED = 4000000 };

typedef struct scaled_task {
    mpz_t start, end, length;
} scaled_task;

typedef struct walk {
    const oracle_task *tasks; /* by end */
    scaled_task *scaled;
    size_t count, processors, remembered;
    char *left;         /* a string: 'y' for each task not yet placed */
    GHashTable *failed; /* left -> the free times that failed with it, `processors` at a time */
    mpz_t *free;        /* ascending */
    oracle_deadline deadline;
} walk;

static void clear_number(gpointer number) { mpz_clear(number); }

static void free_array(gpointer array) { g_array_unref(array); }

static bool failed_before(const walk *state)
{
    GArray *times = g_hash_table_lookup(state->failed, state->left);
    for (size_t first = 0; times && first < times->len; first += state->processors) {
        size_t lane = 0;
        while (lane < state->processors &&
               mpz_cmp(g_array_index(times, mpz_t, first + lane), state->free[lane]) <= 0) {
            lane++;
        }
        if (lane == state->processors) {
            return true;
        }
    }
    return false;
}

static void remember_failure(walk *state)
{
    GArray *times = g_hash_table_lookup(state->failed, state->left);
    if (!times) {
        times = g_array_new(FALSE, FALSE, sizeof(mpz_t));
        g_array_set_clear_func(times, clear_number);
        g_hash_table_insert(state->failed, g_strdup(state->left), times);
        state->remembered += state->count / 16 + 2;
    }
    for (size_t lane = 0; lane < state->processors; lane++) {
        mpz_t copy;
        mpz_init_set(copy, state->free[lane]);
        g_array_append_vals(times, copy, 1);
    }
    state->remembered += state->processors;
}

static mpz_srcptr slot_of(const walk *state, size_t task)
{
    mpz_srcptr start = state->scaled[task].start;
    return mpz_cmp(start, state->free[0]) > 0 ? start : state->free[0];
}

/* Sets the soonest that any task left can end. False if one is late, or those due need too long. */
static bool look_ahead(const walk *state, mpz_ptr soonest)
{
    mpz_t time;
    mpz_t load;
    mpz_inits(time, load, NULL);
    bool hopeful = true;
    for (size_t task = 0; task < state->count && hopeful; task++) {
        const scaled_task *own = &state->scaled[task];
        if (state->left[task] != 'y') {
            continue;
        }
        mpz_add(time, slot_of(state, task), own->length);
        if (mpz_sgn(load) == 0 || mpz_cmp(time, soonest) < 0) {
            mpz_set(soonest, time);
        }
        hopeful = mpz_cmp(time, own->end) < 0;
        mpz_add(load, load, own->length);
        mpz_set(time, load);
        for (size_t lane = 0; lane < state->processors && mpz_cmp(state->free[lane], own->end) < 0;
             lane++) {
            mpz_add(time, time, state->free[lane]);
            mpz_sub(time, time, own->end);
        }
        hopeful = hopeful && mpz_sgn(time) < 0;
    }
    mpz_clears(time, load, NULL);
    return hopeful;
}

/* A task need not come next if another could end before it starts, or if its twin is still left. */
static bool worth_trying(const walk *state, size_t task, mpz_srcptr soonest)
{
    bool twin = task > 0 && state->left[task - 1] == 'y' &&
                memcmp(&state->tasks[task - 1], &state->tasks[task], sizeof(oracle_task)) == 0;
    return state->left[task] == 'y' && !twin && mpz_cmp(slot_of(state, task), soonest) < 0;
}

/* YES when no order of the tasks left passes. Recurses once for each task. */
static oracle_truth all_fail(walk *state, size_t placed)
{
    if (placed == state->count) {
        return ORACLE_NO;
    }
    if (oracle_deadline_passed(state->deadline) || state->remembered > MOST_REMEMBERED) {
        return ORACLE_UNDECIDED;
    }
    mpz_t soonest;
    mpz_t other;
    mpz_inits(soonest, other, NULL);
    oracle_truth result = ORACLE_YES;
    if (look_ahead(state, soonest) && !failed_before(state)) {
        for (size_t task = 0; task < state->count && result == ORACLE_YES; task++) {
            if (!worth_trying(state, task, soonest)) {
                continue;
            }
            mpz_add(other, slot_of(state, task), state->scaled[task].length);
            mpz_swap(other, state->free[0]);
            size_t lane = 1;
            for (;
                 lane < state->processors && mpz_cmp(state->free[lane - 1], state->free[lane]) > 0;
                 lane++) {
                mpz_swap(state->free[lane - 1], state->free[lane]);
            }
            state->left[task] = 'n';
            result = all_fail(state, placed + 1);
            state->left[task] = 'y';
            while (--lane > 0) {
                mpz_swap(state->free[lane - 1], state->free[lane]);
            }
            mpz_swap(other, state->free[0]);
        }
        remember_failure(state);
    }
    mpz_clears(soonest, other, NULL);
    return result;
}

static int compare_ends(const void *left_pointer, const void *right_pointer)
{
    const oracle_task *left = left_pointer;
    const oracle_task *right = right_pointer;
    if (left->end != right->end) {
        return left->end < right->end ? -1 : 1;
    }
    return memcmp(left, right, sizeof *left);
}

oracle_truth oracle_no_order_passes(const oracle_instance *instance, mpq_srcptr bound,
                                    oracle_deadline deadline)
{
    size_t count = instance->count;
    if (count > MOST_TASKS || mpq_sgn(bound) <= 0) {
        return count > MOST_TASKS ? ORACLE_UNDECIDED : ORACLE_NO;
    }
    oracle_task *tasks = g_memdup2(instance->tasks, count * sizeof *tasks);
    qsort(tasks, count, sizeof *tasks, compare_ends);
    walk state = {.tasks = tasks,
                  .scaled = g_new(scaled_task, count),
                  .count = count,
                  .processors = MIN(instance->processors, count),
                  .left = g_strnfill(count, 'y'),
                  .failed = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_array),
                  .free = g_new(mpz_t, count),
                  .deadline = deadline};
    oracle_time origin = ORACLE_TIME_MAX;
    for (size_t task = 0; task < count; task++) {
        origin = MIN(origin, tasks[task].start);
    }
    for (size_t task = 0; task < count; task++) {
        scaled_task *own = &state.scaled[task];
        mpz_inits(own->start, own->end, own->length, state.free[task], NULL);
        mpz_mul_si(own->start, mpq_denref(bound), tasks[task].start - origin);
        mpz_mul_si(own->end, mpq_denref(bound), tasks[task].end - origin);
        mpz_mul_si(own->length, mpq_numref(bound), tasks[task].length);
    }
    oracle_truth result = all_fail(&state, 0);
    for (size_t task = 0; task < count; task++) {
        scaled_task *own = &state.scaled[task];
        mpz_clears(own->start, own->end, own->length, state.free[task], NULL);
    }
    g_hash_table_unref(state.failed);
    g_free(state.free);
    g_free(state.left);
    g_free(state.scaled);
    g_free(tasks);
    return result;
}
