/* The store's searches of free time, beside a table of every tick. */
#include "alloc/schedule.h"
#include "alloc/store/openings.h"
#include "tests/alloc/schedules.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { HORIZON = 60, LENGTH = 4, MOST_PROCESSORS = RESLOT_FEW_PROCESSORS + 3, IDS = 400 };

typedef struct table {
    uint32_t processors;
    bool busy[MOST_PROCESSORS][HORIZON];
} table;

static table table_of(const reslot *schedule, uint32_t processors)
{
    table made = {.processors = processors};
    reslot_task task;
    for (bool more = reslot_first(schedule, &task); more; more = reslot_next(schedule, &task)) {
        for (reslot_time tick = task.slot; tick < task.slot + LENGTH; tick++) {
            made.busy[task.processor][tick] = true;
        }
    }
    return made;
}

/* The opening that holds a free tick. */
static reslot_opening opening_at(const table *ticks, uint32_t processor, reslot_time tick)
{
    reslot_opening opening = {processor, tick, tick};
    while (opening.start > 0 && !ticks->busy[processor][opening.start - 1]) {
        opening.start--;
    }
    while (opening.end < HORIZON && !ticks->busy[processor][opening.end]) {
        opening.end++;
    }
    opening.start = opening.start == 0 ? -RESLOT_TIME_MAX : opening.start;
    opening.end = opening.end == HORIZON ? RESLOT_TIME_MAX : opening.end;
    return opening;
}

static bool has_gap_at(const table *ticks, reslot_time slot)
{
    for (uint32_t processor = 0; processor < ticks->processors; processor++) {
        if (opening_at(ticks, processor, slot).end >= slot + LENGTH) {
            return true;
        }
    }
    return false;
}

static bool check_gap(const reslot_store *store, const table *ticks, reslot_interval window)
{
    reslot_time slot = window.start;
    while (slot + LENGTH <= window.end && !has_gap_at(ticks, slot)) {
        slot++;
    }
    reslot_opening gap;
    const bool found = reslot_store_linked_gap(store, window, &gap);
    cr_assert_eq(found, slot + LENGTH <= window.end);
    if (found) {
        const reslot_opening whole = opening_at(ticks, gap.processor, slot);
        cr_assert(gap.start == whole.start && gap.end == whole.end && slot + LENGTH <= gap.end);
    }
    return found;
}

static uint64_t mark_of(const reslot_opening *opening)
{
    const uint64_t key = (opening->processor * 100 + (uint64_t)opening->start) * 100;
    return (key + (uint64_t)opening->end) * (key + 1);
}

static bool add_mark(const reslot_opening *sliver, void *sum)
{
    *(uint64_t *)sum += mark_of(sliver);
    return true;
}

static bool check_slivers(const reslot_store *store, const table *ticks, reslot_interval time)
{
    uint64_t expected = 0;
    for (uint32_t processor = 0; processor < ticks->processors; processor++) {
        for (reslot_time tick = 1; tick <= time.end; tick++) {
            const reslot_opening opening = opening_at(ticks, processor, tick);
            if (opening.start == tick && tick < opening.end && opening.end < tick + LENGTH &&
                time.start <= opening.end) {
                expected += mark_of(&opening);
            }
        }
    }
    uint64_t found = 0;
    cr_assert(reslot_store_slivers(store, time, add_mark, &found));
    cr_assert_eq(found, expected);
    return found > 0;
}

/* Insertions with narrow windows leave slivers, and move tasks between processors. */
static void change(dice *source, reslot *schedule)
{
    const reslot_id id = dice_below(source, IDS);
    const reslot_time start = dice_between(source, 0, HORIZON - 3 * LENGTH);
    if (dice_one_in(source, 5)) {
        reslot_delete(schedule, id);
    } else {
        reslot_insert(schedule, id, start, start + LENGTH + dice_between(source, 0, 6), NULL);
    }
}

Test(openings, agree_with_a_table_of_ticks)
{
    dice source = test_dice();
    size_t with_gap[2] = {0};
    size_t with_slivers[2] = {0};
    const uint32_t counts[] = {1, 3, MOST_PROCESSORS};
    for (const uint32_t *count = counts; count < counts + G_N_ELEMENTS(counts); count++) {
        reslot *schedule = test_schedule("auto", LENGTH, *count);
        const reslot_store *store = reslot_store_of(schedule);
        for (uint32_t step = 0; step < 22 * *count; step++) {
            reslot *snapshot = NULL;
            cr_assert(step % 3 || reslot_snapshot(schedule, &snapshot) == RESLOT_OK);
            change(&source, schedule);
            reslot_destroy(snapshot);
            cr_assert(reslot_store_check(store));
            const table ticks = table_of(schedule, *count);
            const reslot_time start = dice_between(&source, 0, HORIZON - 3 * LENGTH);
            const reslot_interval window = {start, start + LENGTH + dice_between(&source, 0, 6)};
            with_slivers[check_slivers(store, &ticks, window)]++;
            if (store->links_lanes) {
                with_gap[check_gap(store, &ticks, window)]++;
            }
        }
        reslot_destroy(schedule);
    }
    cr_assert(with_gap[false] > 20 && with_gap[true] > 20);
    cr_assert(with_slivers[false] > 20 && with_slivers[true] > 20);
}
