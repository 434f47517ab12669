/* The fewest moves for equal lengths: against brute force, and against the solver for any lengths.
 */
#include "fuzz/generate/instances.h"
#include "fuzz/properties/agreement/agreement.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <glib.h>
#include <inttypes.h>

typedef struct calendar {
    oracle_time now, grid;
    oracle_time first_closed, last_closed; /* starts */
} calendar;

static oracle_time next_start(const void *context, oracle_time from)
{
    const calendar *open = context;
    oracle_time start = MAX(from, open->now);
    while (start % open->grid != 0 || (open->first_closed <= start && start <= open->last_closed)) {
        start++;
    }
    return start;
}

Test(repair, under_rules_matches_brute_force)
{
    dice source = test_dice();
    size_t with_moves = 0;
    for (int round = 0; round < 6000; round++) {
        oracle_task tasks[7];
        oracle_place places[7];
        bool fixed[7];
        const oracle_instance state = instance_roll_state(
            &source, 7, (uint32_t)dice_between(&source, 1, 3), false, tasks, places);
        const oracle_time closed = dice_between(&source, -4, 16);
        const calendar open = {dice_between(&source, -8, 1), dice_one_in(&source, 3) ? 2 : 1,
                               closed, closed + dice_between(&source, -1, 2)};
        const oracle_move_rules rules = {next_start, &open,
                                         dice_between(&source, 0, tasks[0].length - 1), fixed};
        const size_t last = state.count - 1;
        for (size_t task = 0; task <= last; task++) {
            tasks[task].length -= rules.buffer;
            tasks[task].end += dice_between(&source, 0, 2) - rules.buffer;
            fixed[task] = task != last && dice_one_in(&source, 5);
        }
        const bool inserts = !dice_one_in(&source, 4);
        const oracle_instance asked = {tasks, last + inserts, state.processors};
        const size_t inserted = inserts ? last : ORACLE_NO_TASK;
        const char *complaint = agreement_on_moves(&asked, &rules, places, inserted);
        if (complaint) {
            cr_assert_fail("round %d: %s", round, complaint);
        }
        oracle_moves moves;
        oracle_fewest_moves_under(&asked, &rules, places, inserted, NULL, &moves, NULL);
        with_moves += moves.at_least >= 2;
    }
    cr_expect_lt(500, with_moves);
}

enum { MOST = 40, COARSE = 10, FINE = 1000000007 }; /* tasks, and two lengths */

/* Gaps too small for a task, and windows of a few lengths: runs and chains are both needed. */
static oracle_instance roll_crowded(dice *source, oracle_time length, oracle_task *tasks,
                                    oracle_place *places)
{
    const uint32_t processors = (uint32_t)dice_between(source, 1, 3);
    const size_t count = (size_t)dice_between(source, 10, MOST / (processors + 1) + 4);
    const oracle_time reach = length * dice_between(source, 1, 5);
    const oracle_time widest_gap = dice_between(source, length / 3, length - 1);
    for (size_t task = 0; task < count; task++) {
        oracle_time slot = dice_one_in(source, 2) ? dice_between(source, 0, widest_gap) : 0;
        if (task == count - 1) {
            slot = dice_between(source, 0, places[task - 1].slot);
        } else if (task >= processors) {
            slot += places[task - processors].slot + length;
        }
        places[task] = (oracle_place){slot, (uint32_t)(task % processors)};
        const oracle_time own =
            task == count - 1 || dice_one_in(source, 5) ? length * 2 / 5 : reach;
        const oracle_time start = slot - dice_between(source, 0, own);
        tasks[task] =
            (oracle_task){MAX(start, 0), slot + length + dice_between(source, 0, own), length};
    }
    return (oracle_instance){tasks, count, processors};
}

static oracle_time any_start(const void *context, oracle_time from)
{
    (void)context;
    return from;
}

/* Returns the fewest moves, or 0 if there is no solution. */
static size_t cross_check(uint64_t seed, oracle_time length)
{
    dice source = dice_from_seed(seed);
    oracle_task tasks[MOST + 1];
    oracle_place places[MOST + 1];
    oracle_instance state = roll_crowded(&source, length, tasks, places);
    const size_t inserted = state.count - 1;
    /* Under a rule, even this one, the barrier method is not there to say what is feasible. */
    oracle_moves moves;
    const oracle_truth found =
        oracle_fewest_moves_under(&state, &(oracle_move_rules){.next_start = any_start}, places,
                                  inserted, NULL, &moves, NULL);
    /* One far task of another length changes nothing but the solver that is used. */
    tasks[state.count] = (oracle_task){-100, -99, 1};
    places[state.count++] = (oracle_place){-100, 0};
    oracle_moves other;
    const oracle_truth other_found =
        oracle_fewest_moves(&state, places, inserted, NULL, &other, NULL);
    cr_assert(found != ORACLE_UNDECIDED && other_found == found && other.at_most == moves.at_most,
              "seed %" PRIu64 ", length %" PRId64, seed, length);
    return found == ORACLE_YES ? moves.at_most : 0;
}

Test(repair, matches_the_search_by_cores)
{
    dice source = test_dice();
    size_t long_repairs = 0;
    for (int round = 0; round < 1000; round++) {
        long_repairs +=
            cross_check(dice_below(&source, UINT32_MAX), round % 2 ? COARSE : FINE) >= 3;
    }
    cr_expect_lt(150, long_repairs);
}

Test(repair, does_not_branch_tick_by_tick)
{
    cr_expect_lt(0, cross_check(10258, FINE) + cross_check(13908, FINE) + cross_check(15341, FINE));
}

Test(repair, raises_a_penalty_that_is_worth_paying)
{
    cr_expect_eq(cross_check(16227, FINE), 6);
    cr_expect_eq(cross_check(18573, FINE), 7);
}

Test(repair, is_the_same_at_any_scale_of_time)
{
    dice source = test_dice();
    for (int round = 0; round < 300; round++) {
        oracle_task tasks[MOST];
        oracle_place places[MOST];
        const oracle_instance state = roll_crowded(&source, COARSE, tasks, places);
        oracle_moves small;
        const oracle_truth found =
            oracle_fewest_moves(&state, places, state.count - 1, NULL, &small, NULL);
        const oracle_time scale = ORACLE_TIME_MAX / 256;
        for (size_t task = 0; task < state.count; task++) {
            tasks[task] = (oracle_task){(tasks[task].start - 256) * scale,
                                        (tasks[task].end - 256) * scale, COARSE * scale};
            places[task].slot = (places[task].slot - 256) * scale;
        }
        oracle_moves large;
        cr_assert_eq(oracle_fewest_moves(&state, places, state.count - 1, NULL, &large, NULL),
                     found);
        cr_assert_eq(large.at_most, small.at_most, "round %d", round);
    }
}

Test(repair, does_not_list_the_slots_of_a_vast_window)
{
    const oracle_task tasks[] = {{0, 2, 1},
                                 {-ORACLE_TIME_MAX, ORACLE_TIME_MAX, 1},
                                 {2, ORACLE_TIME_MAX, 1},
                                 {0, 1, 1},
                                 {2, 3, 1}};
    const oracle_place places[] = {{0, 0}, {1, 0}, {2, 0}, {0, 0}, {-1, 0}};
    oracle_moves moves;
    cr_assert_eq(
        oracle_fewest_moves(&(oracle_instance){tasks, 5, 1}, places, 3, NULL, &moves, NULL),
        ORACLE_YES);
    cr_expect_eq(moves.at_most, 4);
}

Test(repair, leaves_undecided_what_the_rules_do_not_cover)
{
    const oracle_task tasks[] = {{0, 10, 2}, {0, 10, 2}, {0, 10, 3}};
    const oracle_place places[] = {{0, 0}, {2, 0}, {4, 0}};
    const struct {
        size_t count;
        oracle_time buffer;
        oracle_truth found;
    } cases[] = {{0, 0, ORACLE_YES},        {2, 0, ORACLE_YES},
                 {3, 0, ORACLE_UNDECIDED},  {2, 1, ORACLE_UNDECIDED},
                 {2, -1, ORACLE_UNDECIDED}, {1, ORACLE_TIME_MAX, ORACLE_UNDECIDED}};
    for (size_t index = 0; index < G_N_ELEMENTS(cases); index++) {
        oracle_moves moves;
        cr_expect_eq(oracle_fewest_moves_under(&(oracle_instance){tasks, cases[index].count, 1},
                                               &(oracle_move_rules){.buffer = cases[index].buffer},
                                               places, ORACLE_NO_TASK, NULL, &moves, NULL),
                     cases[index].found, "case %zu", index);
    }
}
