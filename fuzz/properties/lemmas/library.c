/* The library's own procedures, in the form that the checks call. */
#include "fuzz/properties/lemmas/fa_trial.h"

#include "alloc/internals.h"

typedef enum procedure { LEFTMOST, RIGHTMOST, NEAR } procedure;

static oracle_time snap(oracle_time slot, const oracle_task *task)
{
    return reslot_snap(slot, task->length, (reslot_interval){task->start, task->end});
}

static bool solve(const lemma_state *state, procedure called, oracle_place *solution)
{
    reslot_interval *windows = g_new(reslot_interval, state->count);
    reslot_time *partial = g_new(reslot_time, state->count);
    reslot_time *slots = g_new0(reslot_time, state->count);
    for (size_t rank = 0; rank < state->count; rank++) {
        windows[rank] = (reslot_interval){state->tasks[rank].start, state->tasks[rank].end};
        partial[rank] = state->places[rank].slot;
    }
    const reslot_instance instance = {windows, state->count, state->length, state->processors};
    const bool solved = called == NEAR ? reslot_near(&instance, partial, state->inserted, slots)
                        : called == LEFTMOST ? reslot_leftmost(&instance, slots)
                                             : reslot_rightmost(&instance, slots);
    for (size_t rank = 0; rank < state->count; rank++) {
        solution[rank] = (oracle_place){slots[rank], (uint32_t)(rank % state->processors)};
    }
    g_free(slots);
    g_free(partial);
    g_free(windows);
    return solved;
}

static bool leftmost(const lemma_state *state, oracle_place *solution)
{
    return solve(state, LEFTMOST, solution);
}

static bool rightmost(const lemma_state *state, oracle_place *solution)
{
    return solve(state, RIGHTMOST, solution);
}

static bool near(const lemma_state *state, oracle_place *solution)
{
    return solve(state, NEAR, solution);
}

static bool suits_fa(const lemma_state *state)
{
    const oracle_task *tasks = state->tasks;
    for (size_t rank = 1; rank < state->count; rank++) {
        if (tasks[rank].end - tasks[rank].start != tasks[0].end - tasks[0].start) {
            return false;
        }
    }
    return state->processors == 1;
}

static reslot_interval range_by_query(const lemma_state *state)
{
    lemma_outcome loading = {0};
    fa_trial trial;
    fa_trial_init(&trial, state, &loading);
    const oracle_task *task = &state->tasks[state->inserted];
    const reslot_interval range = reslot_insertion_range_at(
        trial.insertion.store, (reslot_interval){task->start, task->end}, state->inserted);
    fa_trial_clear(&trial);
    return range;
}

/* FA's range query where it applies. Elsewhere, Leftmost and Rightmost unroll the same formulas. */
static reslot_interval insertion_range(const lemma_state *state)
{
    if (suits_fa(state)) {
        return range_by_query(state);
    }
    reslot_interval range = {0};
    oracle_place *solution = g_new0(oracle_place, state->count);
    if (leftmost(state, solution)) {
        range.start = solution[state->inserted].slot;
        rightmost(state, solution);
        range.end = solution[state->inserted].slot + state->length;
    }
    g_free(solution);
    return range;
}

const lemma_code lemma_library = {
    .sort = lemma_sort_places,
    .snap = snap,
    .leftmost = leftmost,
    .rightmost = rightmost,
    .near = near,
    .insertion_range = insertion_range,
    .fa = reslot_fa_plan,
    .large_window = reslot_large_window,
    .small_window = reslot_small_window,
    .push = reslot_push,
    .jump = reslot_jump,
};
