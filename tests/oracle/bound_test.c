#include "oracle/bound.h"
#include "tests/support/seed.h"

#include <criterion/criterion.h>

static long floor_log(uint32_t factor, const char *base_text, const char *argument_text,
                      const char *addend_text)
{
    mpq_t base;
    mpq_t argument;
    mpq_t addend;
    mpq_inits(base, argument, addend, NULL);
    mpq_set_str(base, base_text, 10);
    mpq_set_str(argument, argument_text, 10);
    mpq_set_str(addend, addend_text, 10);
    mpq_canonicalize(base);
    mpq_canonicalize(argument);
    mpz_t result;
    mpz_init(result);
    oracle_floor_log(result, factor, base, argument, addend);
    const long value = mpz_get_si(result);
    mpz_clear(result);
    mpq_clears(base, argument, addend, NULL);
    return value;
}

Test(bound, whole_values_and_their_near_neighbours)
{
    cr_expect_eq(floor_log(1, "2", "1", "0"), 0);
    cr_expect_eq(floor_log(1, "3/2", "27/8", "0"), 3);
    cr_expect_eq(floor_log(1, "3/2", "8/27", "0"), -3);
    cr_expect_eq(floor_log(2, "9/4", "3/2", "5"), 6);
    cr_expect_eq(floor_log(1, "8", "2", "2/3"), 1);
    cr_expect_eq(floor_log(1, "10", "999999999999999999999999999999", "0"), 29);
    cr_expect_eq(floor_log(1, "10", "1000000000000000000000000000001", "0"), 30);
    cr_expect_eq(floor_log(1, "2", "2", "-1/1000000000000000000000000000000"), 0);
    cr_expect_eq(
        floor_log(1, "2", "14142135623730950488016887242/10000000000000000000000000000", "1/2"), 0);
    cr_expect_eq(floor_log(1, "1000000000000000001/1000000000000000000", "2", "0"),
                 693147180559945309);
}

Test(bound, agrees_with_repeated_multiplication)
{
    dice source = test_dice();
    mpq_t base;
    mpq_t argument;
    mpq_t power;
    mpq_t zero;
    mpz_t result;
    mpq_inits(base, argument, power, zero, NULL);
    mpz_init(result);
    for (int round = 0; round < 500; round++) {
        const uint64_t below = 1 + dice_below(&source, 12);
        mpq_set_ui(base, below + 1 + dice_below(&source, 4), below);
        mpq_set_ui(argument, 4 + dice_below(&source, 300), 1 + dice_below(&source, 4));
        mpq_canonicalize(base);
        mpq_canonicalize(argument);
        long steps = 0;
        for (mpq_set(power, base); mpq_cmp(power, argument) <= 0; mpq_mul(power, power, base)) {
            steps++;
        }
        oracle_floor_log(result, 1, base, argument, zero);
        cr_assert_eq(mpz_get_si(result), steps);
    }
    mpq_clears(base, argument, power, zero, NULL);
    mpz_clear(result);
}

static uint64_t fa_bound(long numerator, unsigned long denominator)
{
    mpq_t slack;
    mpq_init(slack);
    mpq_set_si(slack, numerator, denominator);
    const uint64_t bound = oracle_fa_bound(slack);
    mpq_clear(slack);
    return bound;
}

Test(bound, fa)
{
    cr_expect_eq(fa_bound(1, 1), 53);   /* 2 * 6.509 + 34 + 6 */
    cr_expect_eq(fa_bound(2, 1), 26);   /* 2 * 1.807 + 17 + 6 */
    cr_expect_eq(fa_bound(1, 10), 642); /* 2 * 148.477 + 340 + 6 */
    cr_expect_eq(fa_bound(1000, 1), 14);
    cr_expect_eq(fa_bound(0, 1), ORACLE_UNBOUNDED);
    cr_expect_eq(fa_bound(1, UINT64_C(1) << 62), ORACLE_UNBOUNDED);
}
