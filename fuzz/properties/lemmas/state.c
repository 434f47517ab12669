#include "fuzz/properties/lemmas/state.h"

#include "oracle/answer.h"

#include <glib.h>
#include <stdlib.h>

#define COMPARE(one, other) (((one) > (other)) - ((one) < (other)))

void lemma_state_init(lemma_state *state, oracle_time length, uint32_t processors, size_t count)
{
    *state = (lemma_state){.length = length,
                           .processors = processors,
                           .count = count,
                           .inserted = LEMMA_NO_TASK,
                           .tasks = g_new0(oracle_task, count),
                           .places = g_new0(oracle_place, count)};
}

void lemma_state_clear(lemma_state *state)
{
    g_free(state->tasks);
    g_free(state->places);
}

void lemma_state_copy(const lemma_state *original, lemma_state *state)
{
    *state = *original;
    state->tasks = g_memdup2(original->tasks, original->count * sizeof *state->tasks);
    state->places = g_memdup2(original->places, original->count * sizeof *state->places);
}

void lemma_state_mirror(const lemma_state *original, lemma_state *state)
{
    lemma_state_copy(original, state);
    for (size_t rank = 0; rank < state->count; rank++) {
        const size_t twin = state->count - 1 - rank;
        const oracle_task *task = &original->tasks[twin];
        state->tasks[rank] = (oracle_task){-task->end, -task->start, task->length};
        state->places[rank] = (oracle_place){-original->places[twin].slot - task->length,
                                             original->places[twin].processor};
        if (twin == original->inserted) {
            state->inserted = rank;
        }
    }
}

typedef struct ranked {
    oracle_task task;
    oracle_place place;
    bool is_new;
} ranked;

static int compare_places(const void *first, const void *second)
{
    const oracle_place *one = first;
    const oracle_place *other = second;
    return one->slot != other->slot ? COMPARE(one->slot, other->slot)
                                    : COMPARE(one->processor, other->processor);
}

static int compare_ranked(const void *first, const void *second)
{
    const ranked *one = first;
    const ranked *other = second;
    if (one->task.start != other->task.start) {
        return COMPARE(one->task.start, other->task.start);
    }
    if (one->task.end != other->task.end) {
        return COMPARE(one->task.end, other->task.end);
    }
    return one->is_new != other->is_new ? COMPARE(one->is_new, other->is_new)
                                        : compare_places(&one->place, &other->place);
}

static ranked ranked_at(const lemma_state *state, size_t rank)
{
    return (ranked){state->tasks[rank], state->places[rank], rank == state->inserted};
}

static bool is_ranked(const lemma_state *state)
{
    for (size_t rank = 1; rank < state->count; rank++) {
        const ranked before = ranked_at(state, rank - 1);
        const ranked after = ranked_at(state, rank);
        if (compare_ranked(&before, &after) > 0) {
            return false;
        }
    }
    return true;
}

void lemma_state_rank(lemma_state *state)
{
    if (is_ranked(state)) {
        return;
    }
    ranked *rows = g_new(ranked, state->count);
    for (size_t rank = 0; rank < state->count; rank++) {
        rows[rank] = ranked_at(state, rank);
    }
    qsort(rows, state->count, sizeof *rows, compare_ranked);
    for (size_t rank = 0; rank < state->count; rank++) {
        state->tasks[rank] = rows[rank].task;
        state->places[rank] = rows[rank].place;
        state->inserted = rows[rank].is_new ? rank : state->inserted;
    }
    g_free(rows);
}

void lemma_state_of_trace(const oracle_trace *trace, lemma_state *state)
{
    lemma_state_init(state, trace->length, trace->statements[0].processors, trace->count - 1);
    for (size_t index = 0; index < state->count; index++) {
        const oracle_statement *statement = &trace->statements[index + 1];
        state->tasks[index] = statement->task;
        state->places[index] = statement->place;
        state->inserted = statement->verb == ORACLE_INSERT ? index : state->inserted;
    }
    lemma_state_rank(state);
}

void lemma_state_trace(const lemma_state *state, oracle_trace *trace)
{
    oracle_trace_init(trace, state->length, state->processors);
    for (size_t rank = 0; rank < state->count; rank++) {
        if (rank != state->inserted) {
            oracle_trace_load(trace, rank, state->tasks[rank].start, state->tasks[rank].end,
                              state->places[rank]);
        }
    }
    if (state->inserted != LEMMA_NO_TASK) {
        const oracle_task *task = &state->tasks[state->inserted];
        oracle_trace_insert(trace, state->inserted, task->start, task->end);
    }
}

oracle_instance lemma_state_instance(const lemma_state *state)
{
    return (oracle_instance){state->tasks, state->count, state->processors};
}

/* An insertion sort, since a slot is never more than a window from its rank. */
void lemma_sort_places(oracle_place *places, size_t count, size_t skipped)
{
    for (size_t rank = 0; rank < count; rank++) {
        if (rank == skipped) {
            continue;
        }
        const oracle_place moved = places[rank];
        size_t hole = rank;
        for (size_t before = rank; before-- > 0;) {
            if (before == skipped) {
                continue;
            }
            if (compare_places(&places[before], &moved) <= 0) {
                break;
            }
            places[hole] = places[before];
            hole = before;
        }
        places[hole] = moved;
    }
}

bool lemma_is_solution(const lemma_state *state, const oracle_place *places)
{
    const oracle_instance instance = lemma_state_instance(state);
    return oracle_check_places(&instance, places).kind == ORACLE_FLAWLESS;
}

bool lemma_is_ordered_solution(const lemma_state *state, const oracle_place *places)
{
    for (size_t rank = 1; rank < state->count; rank++) {
        if (places[rank - 1].slot > places[rank].slot) {
            return false;
        }
    }
    return lemma_is_solution(state, places);
}
