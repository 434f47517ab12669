/*
 * Push's lemma: it succeeds from every slot that its hypotheses admit, within its bound on moves,
 * and any Success leaves a solution.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/fuzzing.h"

enum { MOST_TASKS = 40 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    lemma_state state;
    lemma_state_draw_equal(&source, MOST_TASKS, &state);
    lemma_fuzz(lemma_check_push, &state);
    return 0;
}
