/* The windows that a layout gives its cells. */
#include "fuzz/generate/swarm/layout.h"

enum { MIXED_CELLS = 64 };

/* The largest aligned window round the cell that is no wider than `width` and within the limits. */
static oracle_task aligned_window(const layout *self, oracle_time home, oracle_time width)
{
    oracle_task task = {home, home + self->unit, self->length};
    for (oracle_time span = self->unit; span <= MIN(width, ORACLE_TIME_MAX) / 2;) {
        span *= 2;
        const oracle_time start = layout_round_down(home, span);
        if (start < self->earliest || start > self->latest - span) {
            break;
        }
        task = (oracle_task){start, start + span, self->length};
    }
    return task;
}

/* Reaches this far past each end of the cell, as far as the limits allow. */
static oracle_task widened(const layout *self, oracle_time home, oracle_time left,
                           oracle_time right)
{
    const oracle_time most = MAX(self->widest - self->unit, 0);
    const oracle_time most_left = CLAMP(home - self->earliest, 0, most);
    const oracle_time most_right = CLAMP(self->latest - home - self->unit, 0, most);
    if (self->equal) {
        left = CLAMP(left, self->play - MIN(most_right, self->play), most_left);
        right = self->play - left;
    } else {
        left = CLAMP(left, 0, most_left);
        right = CLAMP(right, 0, MIN(most_right, most - left));
    }
    return self->aligned ? aligned_window(self, home, left + self->unit + right)
                         : (oracle_task){home - left, home + self->unit + right, self->length};
}

static oracle_time draw_reach(const layout *self, dice *source, oracle_time most, bool evenly)
{
    const oracle_time reach = most < 1 || dice_one_in(source, 8) ? 0
                              : evenly                           ? dice_between(source, 0, most)
                                                                 : dice_size(source, most);
    return self->on_grid ? reach - reach % self->unit : reach;
}

static oracle_time times_unit(const layout *self, int64_t cells)
{
    return cells > ORACLE_TIME_MAX / self->unit ? ORACLE_TIME_MAX : cells * self->unit;
}

oracle_task layout_window(const layout *self, dice *source, int64_t cell)
{
    const oracle_time home = layout_cell(self, cell);
    const oracle_time before = home - self->origin;
    const oracle_time after = layout_cell(self, self->cells - 1) - home;
    const window_shape shape = self->shapes[dice_below(source, 2)];
    const oracle_time mirror = layout_cell(self, self->cells - 1 - cell);
    const oracle_time most =
        shape == SHAPE_HUGE
            ? 2 * ORACLE_TIME_MAX
            : times_unit(self, shape == SHAPE_PINNED  ? 0
                               : shape == SHAPE_MIXED ? dice_size(source, MIXED_CELLS)
                               : shape == SHAPE_LOG   ? dice_size(source, self->cells)
                                                      : 2);
    const oracle_time left =
        draw_reach(self, source, shape == SHAPE_EQUAL ? self->play : most, shape != SHAPE_HUGE);
    const oracle_time right = draw_reach(self, source, most, shape != SHAPE_HUGE);
    switch (shape) {
    case SHAPE_DEADLINE:
        return widened(self, home, before, right);
    case SHAPE_RELEASE:
        return widened(self, home, left, after);
    case SHAPE_WHOLE:
        return widened(self, home, before, after);
    case SHAPE_NESTED:
        return widened(self, home, home - mirror, mirror - home);
    case SHAPE_EQUAL:
        return widened(self, home, left, self->play - left);
    case SHAPE_STAIRS:
    case SHAPE_HOPS:
        return widened(self, home, 0, shape == SHAPE_HOPS && cell % 2 == 1 ? 0 : self->play);
    default:
        return widened(self, home, left, right);
    }
}

oracle_task layout_narrowest(const layout *self, oracle_time start)
{
    start = CLAMP(start, self->earliest, self->latest - self->unit);
    /* An equal window presses toward the middle of the row, which is where the other tasks are. */
    const bool in_first_half = start < layout_cell(self, self->cells / 2) + self->play / 2;
    return widened(self, start, self->equal && !in_first_half ? self->play : 0, 0);
}
