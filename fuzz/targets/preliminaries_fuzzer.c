/*
 * Ordering, Leftmost, Near, Snap and Insertion Range, on one processor and on several: each gives
 * the solution or the range that the paper says, as the oracle judges it.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/fuzzing.h"

enum { MOST_TASKS = 24 };

static void check_solution(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    lemma_check_ordering(state, code, outcome);
    lemma_check_leftmost(state, code, outcome);
    for (size_t rank = 0; rank < state->count; rank++) {
        lemma_check_snap(state->places[rank].slot, &state->tasks[state->count / 2], code, outcome);
    }
}

static void check_insert_state(const lemma_state *state, const lemma_code *code,
                               lemma_outcome *outcome)
{
    lemma_check_near(state, code, outcome);
    lemma_check_insertion_range(state, code, outcome);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    lemma_state state;
    lemma_state_draw_solved(&source, MOST_TASKS, &state);
    lemma_fuzz(check_solution, &state);
    lemma_state_draw_any(&source, MOST_TASKS, &state);
    lemma_fuzz(check_insert_state, &state);
    return 0;
}
