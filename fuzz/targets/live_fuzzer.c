/* `auto` keeps its promises under a clock, updates, pins, closed times, a grid and a buffer. */
#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"
#include "fuzz/generate/swarm/swarm.h"

#include <string.h>

enum { MOST_OPERATIONS = 120, MOST_PROCESSORS = 4 };

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    const reslot_allocator *allocator = reslot_allocator_named("auto");
    /* A saved finding is a trace, and must play here again. */
    if (count >= strlen(CORPUS_FIRST_LINE) &&
        memcmp(bytes, CORPUS_FIRST_LINE, strlen(CORPUS_FIRST_LINE)) == 0) {
        harness_run(&(harness_target){.allocator = allocator}, bytes, count);
        return 0;
    }
    const oracle_promise promise = subject_promise_of(allocator);
    dice source = dice_from_bytes(bytes, count);
    /* A seed makes every roll afresh, where bytes let a mutation change one statement of many. */
    if (dice_one_in(&source, 2)) {
        source = dice_from_seed(dice_below(&source, UINT64_MAX));
    }
    const swarm_request request = {.promise = &promise,
                                   .terms = &(terms){0},
                                   .least_processors = 1,
                                   .most_processors = MOST_PROCESSORS,
                                   .statements = TAKES_LIVE_BITS | 1U << TAKES_LOADS,
                                   .always_live = true,
                                   .operations =
                                       (uint64_t)dice_between(&source, 8, MOST_OPERATIONS)};
    oracle_trace trace;
    swarm_generate(&source, &request, &trace);
    harness_run_trace(&(harness_target){.allocator = allocator}, &trace);
    oracle_trace_clear(&trace);
    return 0;
}
