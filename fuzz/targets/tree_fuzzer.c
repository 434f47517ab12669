/*
 * Property: the tree answers as a plain sorted array does, old copies included. A change fails
 * only when memory does, and then changes nothing. Nothing leaks.
 */
#include "fuzz/engine/target.h"
#include "fuzz/properties/library/tree_trial.h"

enum { MOST_ROUNDS = 60 };
enum { REWARD_HEIGHT, REWARD_FAILURES };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    const tree_trial_outcome outcome = tree_trial(&source, MOST_ROUNDS);
    FUZZ_REQUIRE(!outcome.fault, "tree", "%s", outcome.fault);
    fuzz_reward(REWARD_HEIGHT, outcome.greatest_height);
    fuzz_reward(REWARD_FAILURES, fuzz_magnitude(outcome.failed_changes));
    return 0;
}
