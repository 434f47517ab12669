/* How many jumps LargeWindow and Push allow: logarithms to the base 1 + e/2, in integers. */
#include "fa.h"

/* Past this the argument would overflow. Jump stops by itself once its span no longer changes. */
#define LARGEST_BLOCK (UINT64_C(1) << 30)
#define TOP_BIT (UINT64_C(1) << 63)

/*
 * floor(max(log(halves / 2) / log(1 + 1/block), 0)) + 1, by dividing until less than 1 is left.
 * The quotient keeps 63 bits and is rounded up, so the result is never too small.
 */
static size_t jumps_for(uint64_t halves, uint64_t block)
{
    uint64_t mantissa = halves;
    unsigned fraction_bits = 1;
    for (size_t divisions = 0;; divisions++) {
        while (mantissa < TOP_BIT) {
            mantissa <<= 1;
            fraction_bits++;
        }
        if (fraction_bits > 63) {
            return divisions;
        }
        mantissa -= mantissa / (block + 1);
    }
}

/* The argument is 28/e. */
size_t reslot_large_window_jumps(size_t block)
{
    return block > LARGEST_BLOCK ? SIZE_MAX : jumps_for(28 * (uint64_t)block, block);
}

/* The argument is 14/e^2. */
size_t reslot_push_jumps(size_t block)
{
    return block > LARGEST_BLOCK ? SIZE_MAX : jumps_for(7 * (uint64_t)block * block, block);
}
