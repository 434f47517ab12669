/* Aligning windows, and counting them. */
#include "oracle/aligned.h"
#include "oracle/solve.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

Test(aligned, takes_the_leftmost_largest_part)
{
    enum { LENGTH = 3, REACH = 27 };
    for (oracle_time start = -REACH; start <= REACH; start++) {
        for (oracle_time end = start; end <= REACH; end++) {
            oracle_task best = {0, 0, LENGTH};
            for (oracle_time size = LENGTH; size <= 2 * REACH; size *= 2) {
                for (oracle_time from = REACH * size; from >= start; from -= size) {
                    best = from + size <= end ? (oracle_task){from, from + size, LENGTH} : best;
                }
            }
            oracle_task task = {start, end, LENGTH};
            bool found = best.start < best.end;
            cr_assert_eq(oracle_is_aligned(&task), found && best.start == start && best.end == end);
            cr_assert_eq(oracle_align(&task), found);
            cr_assert(task.start == (found ? best.start : start) &&
                      task.end == (found ? best.end : end));
        }
    }
}

Test(aligned, the_widest_window_does_not_overflow)
{
    oracle_task task = {-ORACLE_TIME_MAX, ORACLE_TIME_MAX, 1};
    cr_assert(oracle_align(&task));
    cr_expect(task.start == -(INT64_C(1) << 61) && task.end == 0);
    oracle_counter *counter = oracle_counter_new(ORACLE_PROCESSORS_MAX, 0);
    oracle_counter_add(counter, &task);
    cr_expect(oracle_counter_fits(counter));
    oracle_counter_free(counter);
    oracle_counter_free(NULL);
}

Test(aligned, counting_matches_the_general_method_after_every_operation)
{
    enum { MOST = 40 };
    dice source = test_dice();
    mpq_t gamma;
    mpq_init(gamma);
    size_t seen[2] = {0};
    for (int round = 0; round < 150; round++) {
        oracle_task tasks[MOST];
        oracle_instance live = {tasks, 0, (uint32_t)dice_between(&source, 1, 3)};
        uint32_t power = (uint32_t)dice_below(&source, 3);
        mpq_set_ui(gamma, 1U << power, 1);
        oracle_counter *counter = oracle_counter_new(live.processors, power);
        for (int step = 0; step < 80; step++) {
            if (live.count == MOST || !oracle_counter_fits(counter)) {
                size_t victim =
                    dice_one_in(&source, 2) ? live.count - 1 : dice_below(&source, live.count);
                oracle_counter_remove(counter, &tasks[victim]);
                tasks[victim] = tasks[--live.count];
            } else {
                oracle_time cells = INT64_C(1) << dice_below(&source, 5);
                oracle_time start = dice_between(&source, -16 / cells, 16 / cells - 1) * cells * 7;
                tasks[live.count] = (oracle_task){start, start + cells * 7, 7};
                oracle_counter_add(counter, &tasks[live.count++]);
            }
            bool fits = oracle_fits(&live, gamma, NULL) == ORACLE_YES;
            seen[fits]++;
            if (fits != oracle_counter_fits(counter)) {
                cr_assert_fail("round %d, step %d", round, step);
            }
        }
        oracle_counter_free(counter);
    }
    cr_expect(seen[0] > 1000 && seen[1] > 1000);
    mpq_clear(gamma);
}
