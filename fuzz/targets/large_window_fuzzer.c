/*
 * LargeWindow's lemma: under its hypotheses it succeeds within its bound on moves, and any Success
 * leaves a solution.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/fuzzing.h"

enum { MOST_TASKS = 96 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    lemma_state state;
    (dice_one_in(&source, 2) ? lemma_state_draw_equal : lemma_state_draw_wide)(&source, MOST_TASKS,
                                                                               &state);
    lemma_fuzz(lemma_check_large_window, &state);
    return 0;
}
