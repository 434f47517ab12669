/*
 * Property: whichever allocation fails, under any allocator, the call says so and changes nothing.
 * The schedule then goes on as if memory had never run out, its snapshots stay as they were taken,
 * and nothing leaks.
 */
#include "fuzz/engine/script.h"
#include "fuzz/engine/target.h"
#include "fuzz/generate/generate.h"
#include "fuzz/properties/library/live_trace.h"
#include "fuzz/properties/library/memory_trial.h"

enum { MOST_OPERATIONS = 32, MOST_PROCESSORS = 5 };

/* Clears the trace. */
static void try_trace(size_t row, oracle_trace *trace, dice *snapshots)
{
    const reslot_allocator *allocator = reslot_allocator_at(row);
    const memory_trial_outcome outcome = memory_trial(allocator, trace, snapshots);
    FUZZ_REQUIRE(!outcome.fault, "memory", "%s on %u processors, step %zu: %s", allocator->name,
                 trace->statements[0].processors, outcome.statement, outcome.fault);
    fuzz_reward((uint32_t)row, fuzz_magnitude(outcome.longest_run));
    oracle_trace_clear(trace);
}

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
    try_trace(row, &trace, &snapshots);

    /* Only a live allocator plays a second trace, drawn from the same bytes. */
    if (reslot_allocator_is_live(allocator)) {
        source = dice_from_bytes(bytes, count);
        live_trace_draw(&source, processors, MOST_OPERATIONS, &trace);
        try_trace(row, &trace, &snapshots);
    }
    return 0;
}
