/* Finding the aligned part of a window. */
#include "oracle/aligned.h"

/* The least multiple of `size` at or after `time`. C's division rounds toward zero. */
static oracle_time round_up(oracle_time time, oracle_time size)
{
    oracle_time toward_zero = time / size * size;
    return toward_zero < time ? toward_zero + size : toward_zero;
}

bool oracle_align(oracle_task *task)
{
    uint64_t cells = (uint64_t)((task->end - task->start) / task->length);
    if (cells == 0) {
        return false;
    }
    /* The largest size that is no wider than the window fits, or else half of it does. */
    for (int level = 63 - __builtin_clzll(cells); level >= 0; level--) {
        oracle_time size = task->length << level;
        oracle_time start = round_up(task->start, size);
        if (start <= task->end - size) {
            task->start = start;
            task->end = start + size;
            return true;
        }
    }
    return false;
}

bool oracle_is_aligned(const oracle_task *task)
{
    oracle_time span = task->end - task->start;
    oracle_time cells = span / task->length;
    return cells > 0 && span % task->length == 0 && (cells & (cells - 1)) == 0 &&
           task->start % span == 0;
}
