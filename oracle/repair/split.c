/* Choosing what to branch on. Any choice is sound, so weights may decide it. See rows.h. */
#include "repair/rows.h"

#include <math.h>

static const double WHOLE = 1e-4; /* a sum this near a whole number is taken for one */
static const double CLEARLY_FRACTIONAL = 0.01;

enum { LONG_RUN = 4 };

typedef struct choice {
    const oracle_layout *layout;
    const GArray *shares;
    oracle_constraint row;
    double value, distance; /* from the nearest whole number */
} choice;

static void consider(choice *best, oracle_row_kind kind, size_t subject, oracle_time until)
{
    const oracle_constraint row = {
        kind, {-ORACLE_TIME_MAX, until}, subject, -ORACLE_UNBOUNDED, ORACLE_UNBOUNDED};
    double value = 0;
    for (size_t index = 0; index < best->shares->len; index++) {
        const oracle_share share = g_array_index(best->shares, oracle_share, index);
        value += share.weight * (double)oracle_row_coefficient(best->layout, &row, share.run);
    }
    const double distance = fabs(value - round(value));
    if (distance > best->distance + WHOLE) {
        best->row = row;
        best->value = value;
        best->distance = distance;
    }
}

/* The program likes to spread a gain thinly over long runs, so first settle where it lies. */
static void consider_gain(choice *best, const oracle_run *run)
{
    const oracle_time end = best->layout->holders[run->stop].place.slot;
    if (oracle_run_gains(run)) {
        consider(best, ORACLE_ROW_GAIN, ORACLE_ALL_PROCESSORS, MIN(end - 1, ORACLE_TIME_MAX));
    }
}

static void consider_long_run(choice *best, const oracle_run *run)
{
    if (oracle_run_gains(run) && run->stop - run->first >= LONG_RUN) {
        consider(best, ORACLE_ROW_MOVED, (run->first + run->stop) / 2, 0);
    }
}

static void consider_holders(choice *best, const oracle_run *run)
{
    for (size_t holder = run->first; holder < run->stop; holder++) {
        consider(best, ORACLE_ROW_MOVED, holder, 0);
    }
}

/*
 * Once these sums and the holders' are whole, so is every weight. A cut just before a slot makes no
 * new start worth trying. One just after it would let the slot creep on, a tick for each branch.
 */
static void consider_slots(choice *best, const oracle_run *run)
{
    const uint32_t processor = best->layout->holders[run->stop].place.processor;
    for (size_t slot = 0; slot < run->count; slot++) {
        consider(best, ORACLE_ROW_GAIN, processor, run->slots[slot] - 1);
    }
    consider(best, ORACLE_ROW_GAIN, processor, ORACLE_TIME_MAX);
}

bool oracle_rows_split(const oracle_layout *layout, const GArray *shares,
                       oracle_constraint halves[2])
{
    static void (*const stages[])(choice *, const oracle_run *) = {
        consider_gain, consider_long_run, consider_holders, consider_slots};
    choice best = {.layout = layout, .shares = shares};
    for (size_t stage = 0; stage < G_N_ELEMENTS(stages) && best.distance < CLEARLY_FRACTIONAL;
         stage++) {
        for (size_t index = 0; index < shares->len; index++) {
            stages[stage](&best, g_array_index(shares, oracle_share, index).run);
        }
    }
    const bool up_first = best.value - floor(best.value) >= 0.5;
    halves[0] = halves[1] = best.row;
    halves[up_first].most = (int64_t)floor(best.value);
    halves[!up_first].least = (int64_t)floor(best.value) + 1;
    return best.distance > 0;
}
