/*
 * Jump's lemma: it succeeds under each of its three sets of hypotheses, within the bound for each,
 * and keeps to its own side when it goes one way.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/fuzzing.h"

enum { MOST_TASKS = 48 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    lemma_state state;
    (dice_one_in(&source, 4) ? lemma_state_draw_wide : lemma_state_draw_equal)(&source, MOST_TASKS,
                                                                               &state);
    lemma_fuzz(lemma_check_jump, &state);
    return 0;
}
