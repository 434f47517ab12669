/*
 * SmallWindow's lemma: under its hypotheses one of its two attempts succeeds, within its bound on
 * moves. FA hides a breach of this by doubling m, so only a direct call can show one.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/fuzzing.h"

enum { MOST_TASKS = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    lemma_state state;
    lemma_state_draw_equal(&source, MOST_TASKS, &state);
    lemma_fuzz(lemma_check_small_window, &state);
    return 0;
}
