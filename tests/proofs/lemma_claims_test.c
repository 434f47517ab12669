/* The claims that sweep a lemma: each gives its verdict on the library, and fails on broken code.
 */
#include "proofs/sweep/sweep.h"

#include "alloc/internals.h"

#include <criterion/criterion.h>
#include <string.h>

static void expect_recorded(const char *name)
{
    claim_finding *finding = claim_check(claim_named(name), &(claim_run){0});
    cr_expect_eq(finding->verdict, claim_named(name)->recorded, "%s: %s", name, finding->evidence);
    cr_expect(claim_tally_named(finding, "cases")->value >= 100, "%s is nearly vacuous", name);
    claim_finding_free(finding);
}

static void expect_refuted(const char *name, const lemma_code *broken, const char *reason)
{
    claim_finding *finding = claim_check(claim_named(name), &(claim_run){.variant = broken});
    cr_assert_eq(finding->verdict, CLAIM_REFUTED, "%s missed '%s'", name, reason);
    cr_expect(strstr(finding->evidence, reason), "%s: %s", name, finding->evidence);
    claim_finding_free(finding);
}

#define EXPECT_REFUTED(name, member, replacement, reason)                                          \
    do {                                                                                           \
        lemma_code broken = lemma_library;                                                         \
        broken.member = (replacement);                                                             \
        expect_refuted((name), &broken, (reason));                                                 \
    } while (0)

static void sort_without_processors(oracle_place *places, size_t count, size_t skipped)
{
    lemma_sort_places(places, count, skipped);
    for (size_t rank = 0; rank < count; rank++) {
        places[rank].processor = 0;
    }
}

Test(lemma_claims, ordering)
{
    expect_recorded("ordering");
    EXPECT_REFUTED("ordering", sort, sort_without_processors, "no ordered solution");
}

Test(lemma_claims, leftmost)
{
    expect_recorded("leftmost");
    EXPECT_REFUTED("leftmost", leftmost, lemma_library.rightmost, "past the leftmost");
    EXPECT_REFUTED("leftmost", rightmost, lemma_library.leftmost, "past the rightmost");
}

Test(lemma_claims, near)
{
    expect_recorded("near");
    EXPECT_REFUTED("near", near, lemma_library.leftmost, "not between");
}

static oracle_time snap_to_start(oracle_time slot, const oracle_task *task)
{
    return slot < task->start || slot + task->length > task->end ? task->start : slot;
}

Test(lemma_claims, snap)
{
    expect_recorded("snap");
    EXPECT_REFUTED("snap", snap, snap_to_start, "Snap takes");
}

static reslot_interval whole_window(const lemma_state *state)
{
    return (reslot_interval){state->tasks[state->inserted].start,
                             state->tasks[state->inserted].end};
}

static reslot_interval range_on_one_processor(const lemma_state *state)
{
    return state->processors == 1 ? lemma_library.insertion_range(state) : whole_window(state);
}

Test(lemma_claims, insertion_range)
{
    expect_recorded("insertion-range");
    EXPECT_REFUTED("insertion-range", insertion_range, whole_window, "not the insertion range");
    EXPECT_REFUTED("insertion-range", insertion_range, range_on_one_processor,
                   "not the insertion range");
}

static reslot_status fa_forgetting_a_move(const reslot_store *store, reslot_plan *plan,
                                          reslot_fa_report *report)
{
    const reslot_status status = reslot_fa_plan(store, plan, report);
    plan->moves.count -= plan->moves.count > 1;
    return status;
}

static reslot_status fa_never_moving(const reslot_store *store, reslot_plan *plan,
                                     reslot_fa_report *report)
{
    const reslot_status status = reslot_fa_plan(store, plan, report);
    return plan->moves.count > 0 ? RESLOT_INFEASIBLE : status;
}

static reslot_status fa_scanning_everything(const reslot_store *store, reslot_plan *plan,
                                            reslot_fa_report *report)
{
    for (size_t rank = 0; rank < reslot_store_count(store); rank += 8) {
        reslot_cursor cursor;
        reslot_tree_at(&store->by_slot, rank, &cursor);
    }
    return reslot_fa_plan(store, plan, report);
}

Test(lemma_claims, fa)
{
    expect_recorded("fa");
    EXPECT_REFUTED("fa", fa, fa_forgetting_a_move, "without a solution");
    EXPECT_REFUTED("fa", fa, fa_never_moving, "a feasible insertion");

    lemma_code slow = lemma_library;
    slow.fa = fa_scanning_everything;
    claim_finding *finding = claim_check(claim_named("fa"), &(claim_run){.variant = &slow});
    cr_expect_eq(finding->verdict, CLAIM_UNDECIDED);
    cr_expect(strstr(finding->notes->pdata[1], "outgrow"));
    claim_finding_free(finding);
}

static bool large_window_never_jumping(reslot_insert_state *state, size_t block)
{
    const reslot_interval window = {state->task.start, state->task.end};
    return reslot_jump(state, &state->task, block, window, RESLOT_BOTH, 0);
}

static bool large_window_packing_too_much(reslot_insert_state *state, size_t block)
{
    return reslot_large_window(state, 100 * block);
}

Test(lemma_claims, large_window)
{
    expect_recorded("large-window");
    EXPECT_REFUTED("large-window", large_window, large_window_never_jumping, "Failure");
    EXPECT_REFUTED("large-window", large_window, large_window_packing_too_much, "may make");
}

static bool small_window_halving_m(reslot_insert_state *state, size_t block, reslot_interval range)
{
    return reslot_small_window(state, (block + 3) / 4, range);
}

Test(lemma_claims, small_window)
{
    expect_recorded("small-window");
    EXPECT_REFUTED("small-window", small_window, small_window_halving_m, "Failure");
}

static bool push_only_once(reslot_insert_state *state, size_t block, reslot_time slot)
{
    (void)block;
    return reslot_push(state, 1, slot);
}

Test(lemma_claims, push)
{
    expect_recorded("push");
    EXPECT_REFUTED("push", push, push_only_once, "Failure");
}

static bool jump_standing_still(reslot_insert_state *state, const reslot_entry *task, size_t block,
                                reslot_interval from, reslot_direction direction, size_t jumps)
{
    return reslot_jump(state, task, block, from, direction, direction == RESLOT_BOTH ? jumps : 0);
}

static bool jump_both_ways(reslot_insert_state *state, const reslot_entry *task, size_t block,
                           reslot_interval from, reslot_direction direction, size_t jumps)
{
    (void)from;
    (void)direction;
    return reslot_jump(state, task, block, (reslot_interval){task->start, task->end}, RESLOT_BOTH,
                       jumps);
}

Test(lemma_claims, jump)
{
    expect_recorded("jump");
    EXPECT_REFUTED("jump", jump, jump_standing_still, "Failure");
    EXPECT_REFUTED("jump", jump, jump_both_ways, "behind U");
}
