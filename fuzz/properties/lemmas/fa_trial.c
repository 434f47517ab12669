#include "fuzz/properties/lemmas/fa_trial.h"

#include "alloc/internals.h"

#include <string.h>

void fa_trial_init(fa_trial *trial, const lemma_state *state, lemma_outcome *outcome)
{
    *trial = (fa_trial){
        .state = state, .outcome = outcome, .solution = g_new(oracle_place, state->count)};
    const reslot_config config = {.allocator = "fa", .length = state->length};
    if (reslot_create(&config, &trial->schedule) != RESLOT_OK) {
        g_error("out of memory");
    }
    for (size_t rank = 0; rank < state->count; rank++) {
        const reslot_task task = {.id = rank,
                                  .start = state->tasks[rank].start,
                                  .end = state->tasks[rank].end,
                                  .slot = state->places[rank].slot};
        const reslot_status status =
            rank != state->inserted ? reslot_load(trial->schedule, &task) : RESLOT_OK;
        if (status != RESLOT_OK) {
            lemma_fail(outcome, "accepts", "a valid load was refused: %s",
                       reslot_status_text(status));
        }
    }
    const reslot_store *store = reslot_store_of(trial->schedule);
    const oracle_task *task = &state->tasks[state->inserted];
    reslot_insert_state_init(&trial->insertion, store, state->inserted,
                             (reslot_interval){task->start, task->end});
    trial->insertion.rank = state->inserted;
    trial->plan = reslot_plan_on(store->heap);
    trial->plan.task = (reslot_task){.id = state->inserted, .start = task->start, .end = task->end};
}

void fa_trial_clear(fa_trial *trial)
{
    reslot_array_clear(&trial->plan.moves);
    reslot_insert_state_clear(&trial->insertion);
    reslot_destroy(trial->schedule);
    g_free(trial->solution);
}

const char *fa_trial_name(fa_trial *trial, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    g_vsnprintf(trial->call, sizeof trial->call, format, values);
    va_end(values);
    return trial->call;
}

bool fa_trial_judge_plan(fa_trial *trial, const char *call)
{
    const lemma_state *state = trial->state;
    memcpy(trial->solution, state->places, state->count * sizeof *trial->solution);
    trial->solution[state->inserted] = (oracle_place){.slot = trial->plan.task.slot};
    trial->moves = trial->plan.moves.count;
    const reslot_move *moves = trial->plan.moves.items;
    for (size_t index = 0; index < trial->moves; index++) {
        const reslot_move *move = &moves[index];
        if (move->id >= state->count || move->id == state->inserted ||
            move->from_slot != trial->solution[move->id].slot || move->slot == move->from_slot) {
            return lemma_fail(trial->outcome, "moves", "%s reports a move that is none", call);
        }
        trial->solution[move->id].slot = move->slot;
    }
    return lemma_is_solution(state, trial->solution) ||
           lemma_fail(trial->outcome, "valid", "%s returns Success without a solution", call);
}

bool fa_trial_settle(fa_trial *trial, bool success, const char *call)
{
    trial->plan.moves.count = 0;
    if (trial->insertion.out_of_memory ||
        (success && !reslot_insert_state_plan(&trial->insertion, &trial->plan))) {
        g_error("out of memory");
    }
    if (success) {
        lemma_note_depth(trial->outcome, &trial->insertion.report);
    }
    reslot_insert_state_restore(&trial->insertion);
    return success && fa_trial_judge_plan(trial, call);
}

bool fa_trial_demand(fa_trial *trial, bool success, uint64_t bound, const char *call)
{
    const bool solved = fa_trial_settle(trial, success, call);
    if (!success) {
        return lemma_fail(trial->outcome, "succeeds", "%s returns Failure under its hypotheses",
                          call);
    }
    return solved && lemma_within(trial->outcome, trial->moves, bound, call);
}
