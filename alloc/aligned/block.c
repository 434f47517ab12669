#include "block.h"

#include "../assertion.h"

uint32_t reslot_highest_bit(uint64_t value)
{
    RESLOT_ASSERT(value != 0);
    uint32_t position = 0;
    for (uint32_t stride = 32; stride > 0; stride /= 2) {
        position += value >> (position + stride) != 0 ? stride : 0;
    }
    return position;
}

bool reslot_align(reslot_time length, reslot_interval window, reslot_block *aligned)
{
    const int64_t first = -reslot_floor_divide(-window.start, length);
    const int64_t limit = reslot_floor_divide(window.end, length);
    if (limit <= first) {
        return false;
    }
    /* If the largest power of two that fits is not aligned anywhere, its half is. */
    const uint64_t cells = (uint64_t)(limit - first);
    uint32_t level = reslot_highest_bit(cells);
    uint64_t skipped = (0 - (reslot_cell)first) & (reslot_span(level) - 1);
    if (level > 0 && skipped + reslot_span(level) > cells) {
        level--;
        skipped &= reslot_span(level) - 1;
    }
    RESLOT_ASSERT(skipped + reslot_span(level) <= cells);
    *aligned = (reslot_block){(reslot_cell)first + skipped, level};
    return true;
}

bool reslot_align_window(reslot_time length, reslot_interval *window)
{
    reslot_block aligned;
    if (!reslot_align(length, *window, &aligned)) {
        return false;
    }
    window->start = reslot_slot_of(aligned.first, length);
    window->end = reslot_slot_of(aligned.first + reslot_span(aligned.level), length);
    return true;
}
