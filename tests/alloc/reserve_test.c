/* `reserve` and `reserve-one`: their hardest insertions by hand, and then under attack. */
#include "alloc/reserve/booking.h"
#include "fuzz/properties/library/memory_tracker.h"
#include "fuzz/properties/library/memory_trial.h"
#include "fuzz/properties/reserve/reserve.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { WIDE = 1 << 20 };

static reslot_shape built(uint32_t moves)
{
    return reslot_reserve_shape(moves, RESLOT_RESERVE_BLOCK_LEVEL);
}

static void load_run(oracle_trace *trace, oracle_time first, oracle_time count, oracle_time span)
{
    for (oracle_time slot = first; slot < first + count; slot++) {
        oracle_trace_load(trace, trace->count, 0, span, (oracle_place){slot, 0});
    }
}

/* The first `moves` blocks have as many tasks of one wide window as they can grant it. */
static void use_up_pools(oracle_trace *trace, const reslot_shape *shape)
{
    oracle_trace_init(trace, 1, 1);
    for (oracle_time block = 0; block < shape->moves; block++) {
        load_run(trace, block << shape->block_level, shape->pool + shape->private_places, WIDE);
    }
}

Test(reserve, shares_out_a_block_as_documented)
{
    const reslot_shape two = reslot_reserve_shape(2, 9), one = reslot_reserve_shape(1, 9);
    cr_assert(two.block_level == 9 && two.widest_level == 61 && two.pool == 387);
    cr_assert(one.block_level == 8 && one.widest_level == 61 && one.pool == 129);
}

Test(reserve, turns_out_one_guest_for_each_reservation_even_when_memory_fails)
{
    for (uint32_t moves = 1; moves <= 2; moves++) {
        const reslot_shape shape = built(moves);
        oracle_trace trace;
        use_up_pools(&trace, &shape);
        oracle_trace_insert(&trace, trace.count, 0, 2 << shape.block_level);
        const play_totals totals = test_play_kept(reserve_allocator(&shape), &trace);
        cr_assert(totals.refused == 0 && totals.moves == moves);
        dice source = test_dice();
        const char *fault = memory_trial(reserve_allocator(&shape), &trace, &source).fault;
        cr_assert_null(fault, "%s", fault);
        oracle_trace_clear(&trace);
    }
}

Test(reserve, ends_a_chain_with_a_guest_that_stays_in_its_block)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    load_run(&trace, 0, 8, 128);
    load_run(&trace, 8, 120, WIDE);
    oracle_trace_insert(&trace, trace.count, 0, 8);
    reslot *schedule = test_schedule_before_insertion("reserve", &trace);
    cr_assert_eq(reslot_insert(schedule, 0, 0, 8, NULL), RESLOT_OK);
    size_t count = 0;
    const reslot_move *moves = reslot_moves(schedule, &count);
    cr_assert(count == 2 && moves[0].slot == moves[1].from_slot);
    cr_assert(moves[1].slot >= 128 && moves[1].slot < 512);
    reslot_destroy(schedule);
    oracle_trace_clear(&trace);
}

Test(reserve, finds_the_cell_of_a_lifted_guest_in_a_range_that_is_otherwise_full)
{
    reslot *schedule = test_schedule("reserve", 1, 1);
    for (reslot_time slot = 0; slot < 8; slot++) {
        const reslot_task task = {.id = (reslot_id)slot, .end = WIDE, .slot = slot};
        cr_assert_eq(reslot_load(schedule, &task), RESLOT_OK);
    }
    reslot_booking booking = {.store = reslot_store_of(schedule), .lifted = {{5, 20}}};
    reslot_cell cell = 0;
    cr_assert_not(reslot_free_cell(&booking, (reslot_block){0, 3}, &cell));
    booking.lifted_count = 1;
    cr_assert(reslot_free_cell(&booking, (reslot_block){0, 3}, &cell) && cell == 5);
    reslot_destroy(schedule);
}

Test(reserve, refuses_a_chain_of_three_at_gamma_four)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    load_run(&trace, 0, 4, 32);
    load_run(&trace, 4, 28, 256);
    load_run(&trace, 32, 224, WIDE);
    oracle_trace_insert(&trace, trace.count, 0, 4);
    const play_totals totals = test_play_kept(reslot_allocator_named("reserve"), &trace);
    cr_assert(totals.accepted == 256 && totals.refused == 1);
    oracle_trace_clear(&trace);
}

Test(reserve, declines_a_load_past_the_grant_which_va_may_not)
{
    const reslot_shape shape = built(2);
    oracle_trace trace;
    use_up_pools(&trace, &shape);
    load_run(&trace, 500, 1, WIDE);  /* one too many of its own window */
    load_run(&trace, 4000, 1, 4096); /* its reservations fall on the full pools */
    cr_assert_eq(test_play_kept(reserve_allocator(&shape), &trace).refused, 2);

    subject *played = subject_new_builtin(reserve_allocator(&shape), NULL);
    played->promise = subject_promise_of(reslot_allocator_named("va"));
    const oracle_verdict verdict = play_trace(played, &trace).verdict;
    cr_assert(verdict.ruling == ORACLE_BROKEN && verdict.property == ORACLE_ACCEPTS);
    played->destroy(played);
    oracle_trace_clear(&trace);
}

Test(reserve, loads_its_own_schedule_again_in_any_order)
{
    const reslot_shape shape = built(2);
    oracle_trace trace;
    use_up_pools(&trace, &shape);
    for (int extra = 0; extra < 41; extra++) {
        oracle_trace_insert(&trace, trace.count, 0, 1024 << extra % 4);
    }
    reslot *made = test_schedule_before_insertion("reserve", &trace);
    reslot *again = test_schedule("reserve", 1, 1);
    dice source = test_dice();
    while (reslot_count(made) > 0) {
        reslot_task task;
        if (reslot_find(made, dice_below(&source, trace.count), &task) == RESLOT_OK) {
            cr_assert_eq(reslot_load(again, &task), RESLOT_OK);
            cr_assert_eq(reslot_delete(made, task.id), RESLOT_OK);
        }
    }
    cr_assert_eq(reslot_count(again), trace.count - 2);
    reslot_destroy(made);
    reslot_destroy(again);
    oracle_trace_clear(&trace);
}

Test(reserve, needs_memory_only_for_its_tasks_however_wide_their_windows)
{
    memory_tracker accounts = {0};
    const reslot_memory memory = memory_tracker_memory(&accounts);
    reslot *schedule = NULL;
    cr_assert_eq(reslot_create(&(reslot_config){"reserve", 1, 1, &memory}, &schedule), RESLOT_OK);
    reslot_id count = 0;
    for (uint32_t level = 8; level <= RESLOT_WIDEST_LEVEL; level++) {
        for (int copy = 0; copy < 4; copy++) {
            const reslot_time span = INT64_C(1) << level;
            cr_assert_eq(reslot_insert(schedule, count++, 0, span, NULL), RESLOT_OK);
            cr_assert_eq(reslot_insert(schedule, count++, -span, 0, NULL), RESLOT_OK);
        }
    }
    cr_assert_lt(accounts.bytes, 1024 * count);
    reslot_destroy(schedule);
    cr_assert(memory_tracker_balances(&accounts));
}

Test(reserve, with_a_small_block_refuses_a_size_that_has_no_private_place)
{
    const reslot_shape shape = reslot_reserve_shape(2, RESLOT_RESERVE_LEAST_LEVEL);
    reslot *schedule = test_schedule("reserve", 1, 1);
    reslot_reserve_reshape(reslot_store_of(schedule), shape);
    const reslot_time span = INT64_C(1) << shape.widest_level;
    cr_assert_eq(reslot_insert(schedule, 1, 0, span, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(schedule, 2, 0, 2 * span, NULL), RESLOT_OUTSIDE_DOMAIN);
    reslot_destroy(schedule);
}

Test(reserve, has_an_invariant_check_that_can_fail)
{
    reslot_shape shape = built(1);
    oracle_trace trace;
    use_up_pools(&trace, &shape);
    oracle_trace_insert(&trace, trace.count, 0, WIDE);
    reslot *schedule = test_schedule_before_insertion("reserve-one", &trace);
    uint64_t guests = 0;
    cr_assert(reserve_invariant(schedule, 1, &shape, NULL, &guests));
    cr_assert_eq(guests, shape.pool + shape.private_places);
    shape.pool--;
    cr_assert_not(reserve_invariant(schedule, 1, &shape, NULL, &guests));
    reslot_destroy(schedule);
    oracle_trace_clear(&trace);
}

/* Attacks until both kinds of insertion have taken all their moves, or there is a fault. */
static reserve_outcome attack(reslot_shape shape, uint32_t gamma, uint64_t least_rounds)
{
    dice source = test_dice();
    const reserve_recipe recipe = {shape, gamma, shape.block_level + 6, 1000, true};
    uint64_t chains = 0, evictions = 0;
    for (uint64_t round = 1; round < 2000; round++) {
        reserve_outcome outcome = reserve_attack(&recipe, &source);
        oracle_trace_clear(&outcome.trace);
        chains += outcome.longest[0];
        evictions += outcome.longest[1];
        if (outcome.fault[0] != '\0' || (round >= least_rounds && chains > 0 && evictions > 0)) {
            return outcome;
        }
    }
    cr_assert_fail("the adversary never reached the hard cases");
    return (reserve_outcome){0};
}

Test(reserve, withstands_the_adversary_with_small_blocks)
{
    for (uint32_t moves = 1; moves <= 2; moves++) {
        const reslot_shape shape = reslot_reserve_shape(moves, 7);
        cr_assert_str_empty(attack(shape, shape.gamma, 10).fault);
    }
}

Test(reserve, falls_to_it_with_too_little_slack_and_only_by_refusing)
{
    for (uint32_t moves = 1; moves <= 2; moves++) {
        const reserve_outcome outcome = attack(reslot_reserve_shape(moves, 7), 2, 1000);
        cr_assert(outcome.refused, "%s", outcome.fault);
    }
}
