/* Unsigned 192-bit numbers in portable C, for the few products that 64 bits cannot hold. */
#ifndef ALLOC_WIDE_H
#define ALLOC_WIDE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct reslot_wide {
    uint64_t low, middle, high;
} reslot_wide;

static inline reslot_wide reslot_wide_of(uint64_t value) { return (reslot_wide){value, 0, 0}; }

static inline reslot_wide reslot_wide_add(reslot_wide one, reslot_wide other)
{
    const uint64_t low = one.low + other.low;
    const uint64_t partial = one.middle + other.middle;
    const uint64_t middle = partial + (low < one.low);
    const bool carry = partial < one.middle || middle < partial;
    return (reslot_wide){low, middle, one.high + other.high + carry};
}

static inline reslot_wide reslot_wide_subtract(reslot_wide one, reslot_wide other)
{
    const uint64_t partial = one.middle - other.middle;
    const uint64_t middle = partial - (one.low < other.low);
    const bool borrow = one.middle < other.middle || partial < middle;
    return (reslot_wide){one.low - other.low, middle, one.high - other.high - borrow};
}

static inline reslot_wide reslot_wide_product(uint64_t one, uint64_t other)
{
    const uint64_t bottom = (one & UINT32_MAX) * (other & UINT32_MAX);
    const uint64_t first_cross = (one >> 32) * (other & UINT32_MAX) + (bottom >> 32);
    const uint64_t second_cross = (one & UINT32_MAX) * (other >> 32) + (first_cross & UINT32_MAX);
    const uint64_t top = (one >> 32) * (other >> 32) + (first_cross >> 32) + (second_cross >> 32);
    return (reslot_wide){one * other, top, 0};
}

/* `number` is below 2^128. */
static inline reslot_wide reslot_wide_scale(reslot_wide number, uint64_t factor)
{
    const reslot_wide upper = reslot_wide_product(number.middle, factor);
    return reslot_wide_add(reslot_wide_product(number.low, factor),
                           (reslot_wide){0, upper.low, upper.middle});
}

/* Negative, zero or positive, as `one` is less than, equal to or greater than `other`. */
static inline int reslot_wide_compare(reslot_wide one, reslot_wide other)
{
    if (one.high != other.high) {
        return one.high < other.high ? -1 : 1;
    }
    if (one.middle != other.middle) {
        return one.middle < other.middle ? -1 : 1;
    }
    return (one.low > other.low) - (one.low < other.low);
}

#endif
