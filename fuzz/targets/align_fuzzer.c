/*
 * Property: the library and the oracle align any window as the definition says, the window stays
 * within 4 times its aligned part, and aligning a 4 gamma-underallocated instance leaves it
 * gamma-underallocated for each power of two.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/lemmas/alignment.h"

enum { REWARD_SPAN, REWARD_TASKS };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    const oracle_task window = alignment_roll_window(&source);
    alignment_outcome outcome = lemma_align(&window, &alignment_as_printed);
    FUZZ_REQUIRE(outcome.holds == ORACLE_YES, "align", "%s", outcome.why);
    fuzz_reward(REWARD_SPAN, g_bit_storage((gulong)((window.end - window.start) / window.length)));

    oracle_task tasks[ALIGNMENT_TASKS_MAX];
    const size_t task_count = alignment_roll_instance(&source, tasks);
    const uint32_t rightmost = (uint32_t)dice_below(&source, UINT64_C(1) << task_count);
    outcome = lemma_alignment_reduction(tasks, task_count, rightmost, &alignment_as_printed);
    FUZZ_REQUIRE(outcome.holds == ORACLE_YES, "alignment-reduction", "%s", outcome.why);
    fuzz_reward(REWARD_TASKS, task_count);
    return 0;
}
