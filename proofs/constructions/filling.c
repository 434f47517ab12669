/*
 * Workloads that fill a horizon: tasks are offered one by one and none is deleted. They are hard
 * for an allocator, since the schedule ends nearly full and windows end off the grid of lengths.
 */
#include "proofs/constructions/construction.h"

#include "fuzz/generate/dice.h"

enum { LENGTH = 30, EQUAL_LENGTHS = 16, MIXED_LEAST_LENGTHS = 2, MIXED_MOST_LENGTHS = 64 };

/* Draws a task whose window lies within [0, horizon]. */
typedef oracle_task draw_task(dice *source, oracle_time horizon);

static oracle_task anywhere(dice *source, oracle_time horizon, oracle_time wanted)
{
    const oracle_time size = MIN(wanted, horizon);
    const oracle_time start = dice_between(source, 0, horizon - size);
    return (oracle_task){start, start + size, LENGTH};
}

static oracle_task draw_equal(dice *source, oracle_time horizon)
{
    return anywhere(source, horizon, (oracle_time)EQUAL_LENGTHS * LENGTH);
}

static oracle_task draw_mixed(dice *source, oracle_time horizon)
{
    return anywhere(source, horizon,
                    dice_between(source, (oracle_time)MIXED_LEAST_LENGTHS * LENGTH,
                                 (oracle_time)MIXED_MOST_LENGTHS * LENGTH));
}

/* Draws an octave and a size in it, and keeps the size with odds in inverse proportion to it. */
static oracle_task draw_log(dice *source, oracle_time horizon)
{
    const uint64_t octaves = g_bit_storage((gulong)(horizon / LENGTH));
    for (;;) {
        const oracle_time least = (oracle_time)LENGTH << dice_below(source, octaves);
        const oracle_time size = dice_between(source, least, 2 * least - 1);
        if (size <= horizon && dice_between(source, 1, size) <= least) {
            return anywhere(source, horizon, size);
        }
    }
}

static oracle_task draw_wide(dice *source, oracle_time horizon)
{
    const oracle_time one = dice_between(source, 0, horizon - LENGTH);
    const oracle_time other = dice_between(source, 0, horizon - LENGTH);
    return (oracle_task){MIN(one, other), MAX(one, other) + LENGTH, LENGTH};
}

static oracle_task draw_deadline(dice *source, oracle_time horizon)
{
    return (oracle_task){0, dice_between(source, LENGTH, horizon), LENGTH};
}

static bool fill(const construction_parameters *given, draw_task *draw, oracle_trace *trace,
                 oracle_error *error)
{
    if (given->size < given->processors) {
        return construction_refuse(error, "the size must be at least the number of processors");
    }
    const uint64_t offered = (given->size * given->load + 99) / 100;
    if (!construction_within_limits(offered, 0, error)) {
        return false;
    }
    const oracle_time horizon = (oracle_time)(given->size / given->processors) * LENGTH;
    dice source = dice_from_seed(given->seed);
    oracle_trace_init(trace, LENGTH, (uint32_t)given->processors);
    for (oracle_id id = 0; id < offered; id++) {
        construction_insert(trace, id, 1, draw(&source, horizon));
    }
    return true;
}

static bool build_equal(const construction_parameters *given, oracle_trace *trace,
                        oracle_error *error)
{
    return fill(given, draw_equal, trace, error);
}

static bool build_mixed(const construction_parameters *given, oracle_trace *trace,
                        oracle_error *error)
{
    return fill(given, draw_mixed, trace, error);
}

static bool build_log(const construction_parameters *given, oracle_trace *trace,
                      oracle_error *error)
{
    return fill(given, draw_log, trace, error);
}

static bool build_wide(const construction_parameters *given, oracle_trace *trace,
                       oracle_error *error)
{
    return fill(given, draw_wide, trace, error);
}

static bool build_deadline(const construction_parameters *given, oracle_trace *trace,
                           oracle_error *error)
{
    return fill(given, draw_deadline, trace, error);
}

#define FILLING(NAME, WINDOWS)                                                                     \
    {                                                                                              \
        .name = #NAME, .summary = "insertions that fill a horizon, with windows " WINDOWS,         \
        .size_counts = "the tasks that the horizon has room for",                                  \
        .takes =                                                                                   \
            CONSTRUCTION_SIZE | CONSTRUCTION_LOAD | CONSTRUCTION_PROCESSORS | CONSTRUCTION_SEED,   \
        .defaults = {.size = 1000, .load = 95, .processors = 1}, .build = build_##NAME             \
    }

const construction construction_equal = FILLING(equal, "of 16 task lengths");
const construction construction_mixed = FILLING(mixed, "of 2 to 64 task lengths");
const construction construction_log = FILLING(log, "of every size, evenly on a log scale");
const construction construction_wide = FILLING(wide, "between two random times");
const construction construction_deadline = FILLING(deadline, "from 0 to a random time");
