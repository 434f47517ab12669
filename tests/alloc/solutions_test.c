/* Worked examples. The claims and the fuzz targets hold these procedures to their theorems. */
#include "alloc/ordered/solutions.h"

#include <criterion/criterion.h>

enum { COUNT = 4 };

static const reslot_interval windows[COUNT] = {{0, 5}, {0, 9}, {1, 9}, {6, 12}};

static void expect(const reslot_time *slots, const reslot_time *expected)
{
    cr_assert_arr_eq(slots, expected, COUNT * sizeof *slots);
}

Test(solutions, snap_finds_the_closest_slot_inside)
{
    const reslot_interval window = {-3, 7};
    cr_assert_eq(reslot_snap(INT64_MIN, 4, window), -3);
    cr_assert_eq(reslot_snap(2, 4, window), 2);
    cr_assert_eq(reslot_snap(4, 4, window), 3);
    cr_assert_eq(reslot_snap(INT64_MAX, 4, window), 3);
}

Test(solutions, leftmost_and_rightmost_pack_to_their_sides)
{
    reslot_time slots[COUNT];
    cr_assert(reslot_leftmost(&(reslot_instance){windows, COUNT, 2, 1}, slots));
    expect(slots, (reslot_time[]){0, 2, 4, 6});
    cr_assert(reslot_rightmost(&(reslot_instance){windows, COUNT, 2, 1}, slots));
    expect(slots, (reslot_time[]){3, 5, 7, 10});
    cr_assert(reslot_leftmost(&(reslot_instance){windows, COUNT, 4, 2}, slots));
    expect(slots, (reslot_time[]){0, 0, 4, 6});
    cr_assert(reslot_rightmost(&(reslot_instance){windows, COUNT, 4, 2}, slots));
    expect(slots, (reslot_time[]){1, 4, 5, 8});
}

Test(solutions, all_refuse_an_infeasible_instance)
{
    const reslot_instance instance = {windows, COUNT, 4, 1};
    reslot_time slots[COUNT];
    cr_assert_not(reslot_leftmost(&instance, slots));
    cr_assert_not(reslot_rightmost(&instance, slots));
    cr_assert_not(reslot_near(&instance, (reslot_time[]){0, 4, 0, 8}, 2, slots));
}

Test(solutions, near_starts_the_new_task_between_its_neighbours)
{
    reslot_time slots[COUNT];
    cr_assert(reslot_near(&(reslot_instance){windows, COUNT, 2, 1}, (reslot_time[]){1, 3, 0, 9}, 2,
                          slots));
    expect(slots, (reslot_time[]){0, 2, 4, 6});
    cr_assert(reslot_near(&(reslot_instance){windows, COUNT, 2, 1}, (reslot_time[]){1, 6, 0, 9}, 2,
                          slots));
    expect(slots, (reslot_time[]){0, 2, 6, 9});
    cr_assert(reslot_near(&(reslot_instance){windows, COUNT, 4, 2}, (reslot_time[]){1, 0, 2, 6}, 1,
                          slots));
    expect(slots, (reslot_time[]){0, 1, 5, 8});
}
