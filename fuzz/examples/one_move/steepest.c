#include "steepest.h"

enum { FULL = 1 << 28 }; /* the entry to a block with no free cell */

static int32_t larger(int32_t one, int32_t other) { return one > other ? one : other; }

/* Of the best move of a task of this level from one half of a block to the other. */
static int32_t gain_across(const schedule *self, block from, uint32_t level)
{
    const int32_t relief = self->at[from].relief[level];
    return relief != 0 ? relief - 1 - self->at[from ^ 1].entry[level] : 0;
}

static void renew_cell(totals *cell)
{
    for (uint32_t level = 0; level <= TOP; level++) {
        cell->entry[level] = cell->count * FULL;
        cell->relief[level] = cell->of_level[level];
    }
}

void rule_renew(schedule *self, block changed)
{
    totals *sums = &self->at[changed];
    if (changed >= HORIZON) {
        renew_cell(sums);
        return;
    }
    const totals *left = &self->at[2 * (size_t)changed], *right = left + 1;
    const int32_t weight = 1 << (TOP - level_of(changed));
    sums->gain = larger(left->gain, right->gain);
    for (uint32_t level = level_of(changed); level <= TOP; level++) {
        const int32_t alike = sums->of_level[level];
        const int32_t relief = larger(left->relief[level], right->relief[level]);
        sums->entry[level] = weight * penalty_rise(sums->count, alike) -
                             larger(-left->entry[level], -right->entry[level]);
        sums->relief[level] =
            relief != 0 ? relief + weight * penalty_rise(sums->count - 1, alike - 1) : 0;
        sums->gain = larger(sums->gain, larger(gain_across(self, 2 * changed, level),
                                               gain_across(self, 2 * changed + 1, level)));
    }
}

block rule_place(const schedule *self, block window)
{
    const uint32_t level = level_of(window);
    while (window < HORIZON) {
        const totals *left = &self->at[2 * (size_t)window], *right = left + 1;
        window = 2 * window + (right->entry[level] < left->entry[level]);
    }
    return window;
}

static block most_relieving_cell(const schedule *self, block within, uint32_t level)
{
    while (within < HORIZON) {
        const totals *left = &self->at[2 * (size_t)within], *right = left + 1;
        within = 2 * within + (right->relief[level] > left->relief[level]);
    }
    return within;
}

block rule_mover(const schedule *self, block cell)
{
    (void)cell;
    const int32_t gain = self->at[1].gain;
    for (block within = 1; gain > 0 && within < HORIZON;) {
        for (uint32_t level = level_of(within); level <= TOP; level++) {
            for (block half = 2 * within; half <= 2 * within + 1; half++) {
                if (gain_across(self, half, level) == gain) {
                    return most_relieving_cell(self, half, level);
                }
            }
        }
        within = 2 * within + (self->at[2 * (size_t)within].gain != gain);
    }
    return NOWHERE;
}
