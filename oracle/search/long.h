/* 192-bit integers: room for a time multiplied by the denominator of any gamma that can occur. */
#ifndef ORACLE_SEARCH_LONG_H
#define ORACLE_SEARCH_LONG_H

#include "oracle/answer.h"

/* high * 2^64 + low */
typedef struct oracle_long {
    oracle_wide high;
    uint64_t low;
} oracle_long;

static inline oracle_long oracle_long_of(oracle_wide value)
{
    return (oracle_long){value >> 64, (uint64_t)value};
}

static inline bool oracle_long_less(oracle_long left, oracle_long right)
{
    return left.high < right.high || (left.high == right.high && left.low < right.low);
}

static inline bool oracle_long_equal(oracle_long left, oracle_long right)
{
    return left.high == right.high && left.low == right.low;
}

static inline oracle_long oracle_long_max(oracle_long left, oracle_long right)
{
    return oracle_long_less(left, right) ? right : left;
}

static inline oracle_long oracle_long_min(oracle_long left, oracle_long right)
{
    return oracle_long_less(left, right) ? left : right;
}

static inline oracle_long oracle_long_add(oracle_long left, oracle_long right)
{
    uint64_t low = left.low + right.low;
    return (oracle_long){left.high + right.high + (low < left.low), low};
}

static inline oracle_long oracle_long_times(oracle_long value, uint32_t factor)
{
    oracle_wide low = (oracle_wide)value.low * factor;
    return (oracle_long){value.high * factor + (low >> 64), (uint64_t)low};
}

static inline oracle_long oracle_long_from_mpz(mpz_srcptr value)
{
    uint64_t limbs[3];
    uint64_t carry = 1;
    for (mp_size_t index = 0; index < 3; index++) {
        limbs[index] = mpz_getlimbn(value, index);
        if (mpz_sgn(value) < 0) {
            limbs[index] = ~limbs[index] + carry;
            carry = carry && limbs[index] == 0;
        }
    }
    return (oracle_long){(int64_t)limbs[2] * ((oracle_wide)1 << 64) + limbs[1], limbs[0]};
}

#endif
