/* The rule that evicts the highest visitor of the densest block round the new task. */
#include "schedule.h"

/* Smaller blocks are often full, and would use up every move. */
enum { LEAST_LEVEL = 3 };

void rule_renew(schedule *self, block changed)
{
    (void)self;
    (void)changed;
}

/* Goes down by the emptier half. */
block rule_place(const schedule *self, block window)
{
    while (window < HORIZON) {
        const totals *left = &self->at[2 * (size_t)window], *right = left + 1;
        window = 2 * window + (right->count < left->count);
    }
    return window;
}

block rule_mover(const schedule *self, block cell)
{
    block densest = NOWHERE;
    int32_t record = 0;
    for (uint32_t level = LEAST_LEVEL; level < TOP; level++) {
        const totals *round = &self->at[cell >> level];
        const int32_t density = round->count << (TOP - level);
        if (round->high > level && density >= record) {
            densest = cell >> level;
            record = density;
        }
    }
    return densest != NOWHERE ? highest_cell(self, densest) : NOWHERE;
}
