#include "alloc/wide.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>
#include <gmp.h>

/* Often at an edge, where the carries are. */
static uint64_t roll_word(dice *source)
{
    const uint64_t small = dice_below(source, 3);
    const uint64_t choices[] = {small, UINT64_MAX - small, UINT32_MAX + small,
                                dice_below(source, UINT64_MAX)};
    return choices[dice_below(source, 4)];
}

static void import(mpz_ptr result, reslot_wide number)
{
    const uint64_t words[] = {number.high, number.middle, number.low};
    mpz_import(result, 3, 1, sizeof *words, 0, 0, words);
}

static bool agrees(reslot_wide number, mpz_srcptr expected)
{
    mpz_t actual;
    mpz_init(actual);
    import(actual, number);
    const bool same = mpz_congruent_2exp_p(actual, expected, 192);
    mpz_clear(actual);
    return same;
}

Test(wide, agrees_with_gmp)
{
    dice source = test_dice();
    mpz_t left, right, expected;
    mpz_inits(left, right, expected, NULL);
    for (int round = 0; round < 2000; round++) {
        reslot_wide one = {roll_word(&source), roll_word(&source), roll_word(&source)};
        const reslot_wide other = {roll_word(&source), roll_word(&source), roll_word(&source)};
        import(left, one);
        import(right, other);
        const int order = mpz_cmp(left, right);
        cr_assert_eq(reslot_wide_compare(one, other), (order > 0) - (order < 0));
        mpz_add(expected, left, right);
        cr_assert(agrees(reslot_wide_add(one, other), expected));
        mpz_sub(expected, left, right);
        cr_assert(agrees(reslot_wide_subtract(one, other), expected));

        one.high = 0;
        import(left, one);
        import(right, reslot_wide_of(other.low));
        mpz_mul(expected, left, right);
        cr_assert(agrees(reslot_wide_scale(one, other.low), expected));
    }
    mpz_clears(left, right, expected, NULL);
}
