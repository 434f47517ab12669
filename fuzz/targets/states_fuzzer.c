/*
 * FA solves any insert state within the paper's bound, and not only the states that it made. So do
 * `auto` and `ordered`, within their own promises.
 */
#include "alloc/internals.h"
#include "fuzz/engine/harness.h"
#include "fuzz/engine/target.h"
#include "fuzz/generate/generate.h"

#include <string.h>

enum { MOST_LOADS = 200 };
typedef enum depth { PUSHES, JUMPS, CASCADE } depth;

static void reward_depth(const player *game, const oracle_statement *next)
{
    if (next->verb != ORACLE_INSERT) {
        return;
    }
    const reslot_store *store = reslot_store_of(subject_schedule_of(game->subject));
    reslot_plan plan = reslot_plan_on(store->heap);
    plan.task = (reslot_task){.id = next->id, .start = next->task.start, .end = next->task.end};
    reslot_fa_report report;
    reslot_fa_plan(store, &plan, &report);
    reslot_array_clear(&plan.moves);
    fuzz_reward(PUSHES, report.block << 16 | fuzz_magnitude(report.pushes));
    fuzz_reward(JUMPS, report.block << 16 | fuzz_magnitude(report.jumps));
    fuzz_reward(CASCADE, report.block << 16 | fuzz_magnitude(report.cascade));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t count)
{
    static const char *const names[] = {"fa", "fa", "fa", "fa", "fa", "auto", "auto", "ordered"};
    dice source = dice_from_bytes(bytes, count);
    const char *name = names[dice_below(&source, G_N_ELEMENTS(names))];
    /* A seed makes every roll afresh, where bytes let a mutation change one task of many. */
    if (dice_one_in(&source, 2)) {
        source = dice_from_seed(dice_below(&source, UINT64_MAX));
    }
    oracle_trace state;
    generate_insert_state(&source, MOST_LOADS, &state);
    harness_run_trace(&(harness_target){.allocator = reslot_allocator_named(name),
                                        .watch = strcmp(name, "fa") == 0 ? reward_depth : NULL},
                      &state);
    oracle_trace_clear(&state);
    return 0;
}
