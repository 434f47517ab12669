/*
 * Property: whichever allocation fails, under any allocator, the call says so and changes nothing.
 * The schedule then goes on as if memory had never run out, its snapshots stay as they were taken,
 * and nothing leaks.
 */
#include "fuzz/engine/script.h"
#include "fuzz/engine/target.h"
#include "fuzz/generate/generate.h"
#include "fuzz/properties/library/memory_trial.h"

enum { MOST_OPERATIONS = 32, MOST_PROCESSORS = 5 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    dice source = dice_from_bytes(bytes, count);
    const size_t row = dice_below(&source, SCRIPT_ALLOCATORS);
    const reslot_allocator *allocator = reslot_allocator_at(row);
    const uint32_t processors = (uint32_t)dice_between(&source, 1, MOST_PROCESSORS);
    dice snapshots = dice_from_seed(dice_below(&source, 256));

    oracle_trace trace;
    if (processors == 1 && dice_one_in(&source, 2)) {
        generate_insert_state(&source, MOST_OPERATIONS, &trace);
    } else {
        generate_trace(&source, &(trace_recipe){allocator, processors, MOST_OPERATIONS, false},
                       &trace);
    }
    const memory_trial_outcome outcome = memory_trial(allocator, &trace, &snapshots);
    FUZZ_REQUIRE(!outcome.fault, "memory", "%s on %u processors, step %zu: %s", allocator->name,
                 processors, outcome.statement, outcome.fault);
    fuzz_reward((uint32_t)row, fuzz_magnitude(outcome.longest_run));
    oracle_trace_clear(&trace);
    return 0;
}
