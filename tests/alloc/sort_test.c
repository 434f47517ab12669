#include "alloc/sort.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

enum { MOST = 400, VALUES = 50 };

static bool is_less(const void *one, const void *other)
{
    return *(const uint64_t *)one < *(const uint64_t *)other;
}

Test(sort, orders_short_and_long_arrays_and_loses_nothing)
{
    dice source = test_dice();
    for (size_t count = 0; count < MOST; count += 1 + count / 8) {
        uint64_t values[MOST];
        size_t tally[VALUES] = {0};
        for (size_t index = 0; index < count; index++) {
            values[index] = dice_below(&source, VALUES);
            tally[values[index]]++;
        }
        reslot_sort(values, count, sizeof *values, is_less);
        size_t index = 0;
        for (uint64_t value = 0; value < VALUES; value++) {
            for (; tally[value] > 0; tally[value]--) {
                cr_assert_eq(values[index++], value);
            }
        }
    }
}
