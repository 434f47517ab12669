#include "alloc/schedule.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { HORIZON = 300 };

static bool is_free(const bool *busy, reslot_time slot, reslot_time length)
{
    for (reslot_time tick = slot; tick < slot + length; tick++) {
        if (busy[tick]) {
            return false;
        }
    }
    return true;
}

static void check_gap(const reslot_store *store, uint32_t processor, const bool *busy, dice *source)
{
    const reslot_time start = dice_between(source, 0, HORIZON);
    const reslot_time end = dice_between(source, start, HORIZON);
    reslot_time expected = start;
    while (expected + store->length <= end && !is_free(busy, expected, store->length)) {
        expected++;
    }
    reslot_time slot = -1;
    const bool found =
        reslot_store_first_gap(store, processor, (reslot_interval){start, end}, &slot);
    cr_assert(expected + store->length <= end ? found && slot == expected : !found);
}

Test(store, finds_the_first_gap_and_refuses_overlapping_loads)
{
    dice source = test_dice();
    for (uint32_t round = 0; round < 12; round++) {
        const reslot_time length = 1 + round % 4;
        const uint32_t processors = 1 + round % 3;
        reslot *schedule = test_schedule("auto", length, processors);
        bool busy[3][HORIZON] = {{false}};
        for (reslot_id id = 0; id < 600 * processors; id++) {
            const reslot_task task = {id, 0, HORIZON, dice_between(&source, 0, HORIZON - length),
                                      (uint32_t)dice_below(&source, processors)};
            const bool fits = is_free(busy[task.processor], task.slot, length);
            cr_assert_eq(reslot_load(schedule, &task), fits ? RESLOT_OK : RESLOT_INVALID_SLOT);
            for (reslot_time tick = 0; fits && tick < length; tick++) {
                busy[task.processor][task.slot + tick] = true;
            }
            check_gap(reslot_store_of(schedule), task.processor, busy[task.processor], &source);
        }
        reslot_destroy(schedule);
    }
}

Test(store, knows_when_all_windows_have_one_length)
{
    reslot *schedule = test_schedule("auto", 1, 1);
    const reslot_store *store = reslot_store_of(schedule);
    const reslot_time most = RESLOT_TIME_MAX;
    const reslot_time span = 2 * most - 1;
    cr_assert(reslot_store_windows_span(store, 7));
    /* The odd two have the right mean. */
    for (reslot_id id = 0; id < 9; id++) {
        const reslot_time excess = id < 7 ? 0 : id == 7 ? 1 : -1;
        cr_assert_eq(reslot_insert(schedule, id, -most, span + excess - most, NULL), RESLOT_OK);
        cr_assert_eq(reslot_store_windows_span(store, span), id < 7);
    }
    for (reslot_id id = 0; id < 8; id++) {
        cr_assert_not(reslot_store_windows_span(store, span - 1));
        cr_assert_eq(reslot_delete(schedule, id), RESLOT_OK);
    }
    cr_assert(reslot_store_windows_span(store, span - 1));
    reslot_destroy(schedule);
}

Test(store, the_check_finds_planted_faults)
{
    for (uint32_t processors = 1; processors <= 2; processors++) {
        reslot *schedule = test_schedule("auto", 2, processors);
        cr_assert_eq(reslot_load(schedule, &(reslot_task){1, 0, 2, 0, 0}), RESLOT_OK);
        cr_assert_eq(reslot_load(schedule, &(reslot_task){2, 0, 9, 2, 0}), RESLOT_OK);
        reslot_store *store = reslot_store_of(schedule);
        reslot_entry *entry = (reslot_entry *)reslot_store_find(store, 2);
        int64_t *const words[] = {&entry->slot,  &entry->processor, (int64_t *)&entry->id,
                                  &entry->start, &entry->end,       &store->length};
        for (size_t index = 0; index < G_N_ELEMENTS(words); index++) {
            ++*words[index];
            cr_assert_not(reslot_store_check(store), "word %zu", index);
            --*words[index];
        }
        uint64_t *const totals[] = {&store->by_slot.count,   &store->by_id.count,
                                    &store->by_lane.count,   &store->by_window.count,
                                    &store->spread.sum.low,  &store->spread.sum.middle,
                                    &store->spread.sum.high, &store->spread.sum_of_squares.low};
        for (size_t index = 0; index < G_N_ELEMENTS(totals); index++) {
            ++*totals[index];
            cr_assert_not(reslot_store_check(store), "total %zu", index);
            --*totals[index];
        }
        cr_assert(reslot_store_check(store));
        reslot_destroy(schedule);
    }
}

Test(store, the_check_finds_a_sound_tree_that_lacks_the_tasks)
{
    reslot *one = test_schedule("auto", 2, 1);
    reslot *two = test_schedule("auto", 2, 2);
    cr_assert_eq(reslot_insert(one, 1, 0, 9, NULL), RESLOT_OK);
    cr_assert_eq(reslot_insert(two, 1, 0, 9, NULL), RESLOT_OK);
    reslot_tree *const trees[] = {&reslot_store_of(one)->by_id, &reslot_store_of(one)->by_window,
                                  &reslot_store_of(two)->by_lane};
    for (size_t index = 0; index < G_N_ELEMENTS(trees); index++) {
        const reslot_tree kept = *trees[index];
        trees[index]->root = NULL;
        trees[index]->count = 0;
        cr_expect_not(reslot_store_check(reslot_store_of(one)) &&
                          reslot_store_check(reslot_store_of(two)),
                      "tree %zu", index);
        *trees[index] = kept;
    }
    reslot_destroy(one);
    reslot_destroy(two);
}
