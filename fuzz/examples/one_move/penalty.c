/* The rule that keeps tasks apart: each pair in a block is penalized, and more in a small block. */
#include "steepest.h"

int32_t penalty_rise(int32_t count, int32_t alike)
{
    (void)alike;
    return count;
}
