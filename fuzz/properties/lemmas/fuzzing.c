#include "fuzz/properties/lemmas/fuzzing.h"

#include "fuzz/engine/target.h"

enum { NEARNESS, CASES, PUSHES, JUMPS, CASCADE, SIZE, NEARNESS_STEPS = 32 };

void lemma_fuzz(lemma_check *check, lemma_state *state)
{
    lemma_outcome outcome = {0};
    check(state, &lemma_library, &outcome);
    if (outcome.ruling == ORACLE_BROKEN) {
        oracle_trace trace;
        lemma_state_trace(state, &trace);
        oracle_trace_write(stderr, &trace);
        oracle_trace_clear(&trace);
        fuzz_fail(outcome.property, "%s", outcome.detail);
    }
    fuzz_reward(NEARNESS, outcome.moves * NEARNESS_STEPS / MAX(outcome.bound, 1));
    fuzz_reward(CASES, fuzz_magnitude(outcome.cases));
    fuzz_reward(PUSHES, fuzz_magnitude(outcome.deepest.pushes));
    fuzz_reward(JUMPS, fuzz_magnitude(outcome.deepest.jumps));
    fuzz_reward(CASCADE, fuzz_magnitude(outcome.deepest.cascade));
    fuzz_reward(SIZE, outcome.cases > 0 ? fuzz_magnitude(state->count) : 0);
    lemma_state_clear(state);
}
