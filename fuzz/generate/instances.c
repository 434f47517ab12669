/* Rolling small instances. See instances.h. */
#include "fuzz/generate/instances.h"

#include <glib.h>

/* Deals the ends out again in the order of the starts, after which no window nests. */
static void unnest(oracle_task *tasks, size_t count)
{
    for (bool swapped = true; swapped;) {
        swapped = false;
        for (size_t outer = 0; outer < count; outer++) {
            for (size_t inner = 0; inner < count; inner++) {
                if (tasks[outer].start < tasks[inner].start &&
                    tasks[inner].end < tasks[outer].end) {
                    oracle_time end = tasks[outer].end;
                    tasks[outer].end = tasks[inner].end;
                    tasks[inner].end = end;
                    swapped = true;
                }
            }
        }
    }
}

static oracle_task roll_aligned(dice *source, oracle_time length)
{
    oracle_time cells = INT64_C(1) << dice_below(source, 4);
    oracle_time start = dice_between(source, -8 / cells, 8 / cells - 1) * cells * length;
    return (oracle_task){start, start + cells * length, length};
}

/* Narrow windows in the middle of wide ones are what make a processor wait. */
static oracle_task roll_window(dice *source, oracle_time length, oracle_time horizon)
{
    oracle_time spare = dice_between(source, 0, dice_one_in(source, 2) ? horizon : length);
    oracle_time span = dice_one_in(source, 40) ? spare : length + spare;
    oracle_time start = dice_between(source, 0, MAX(horizon + length - span, 0)) - horizon / 2;
    return (oracle_task){start, start + span, length};
}

oracle_instance instance_roll(dice *source, instance_class kind, size_t count, uint32_t processors,
                              oracle_task *tasks)
{
    oracle_time length = dice_between(source, 2, 12);
    oracle_time horizon = length * ((oracle_time)(count / processors) + dice_between(source, 0, 2));
    for (size_t task = 0; task < count; task++) {
        if (kind == INSTANCE_ALIGNED) {
            tasks[task] = roll_aligned(source, length);
        } else if (task > 0 && dice_one_in(source, 10)) {
            tasks[task] = tasks[dice_below(source, task)];
        } else {
            oracle_time own = kind == INSTANCE_UNEQUAL ? dice_between(source, 1, length) : length;
            tasks[task] = roll_window(source, own, horizon);
        }
    }
    if (kind == INSTANCE_ORDERED) {
        unnest(tasks, count);
    }
    return (oracle_instance){tasks, count, processors};
}

void instance_magnify(dice *source, instance_class kind, oracle_task *tasks, size_t count)
{
    oracle_time largest = 1;
    for (size_t task = 0; task < count; task++) {
        largest = MAX(largest, MAX(-tasks[task].start, tasks[task].end));
        largest = MAX(largest, tasks[task].length);
    }
    oracle_time factor = (ORACLE_TIME_MAX - 2) / largest - dice_between(source, 0, 1000);
    oracle_time nudge = kind == INSTANCE_ALIGNED ? 0 : 2;
    for (oracle_task *task = tasks; task < tasks + count; task++) {
        task->start = task->start * factor - dice_between(source, 0, nudge);
        task->end = task->end * factor + dice_between(source, 0, nudge);
        task->length *= factor;
        task->length += kind == INSTANCE_UNEQUAL ? dice_between(source, 0, nudge) : 0;
    }
    if (kind == INSTANCE_ORDERED) {
        unnest(tasks, count);
    }
}

oracle_instance instance_roll_state(dice *source, size_t most, uint32_t processors, bool unequal,
                                    oracle_task *tasks, oracle_place *places)
{
    size_t last = (size_t)dice_between(source, (int64_t)most / 2, (int64_t)most - 1);
    oracle_time length = dice_between(source, unequal ? 2 : 1, 3);
    oracle_time horizon = 0;
    uint32_t processor = 0;
    for (size_t task = 0; task <= last; task++) {
        oracle_time own = unequal ? dice_between(source, 1, length) : length;
        oracle_time slot = dice_one_in(source, 3) ? dice_between(source, 0, length - 1) : 0;
        if (task == last) {
            slot = dice_between(source, 0, MAX(horizon - own, 0));
        } else if (task >= processors) {
            slot += places[task - processors].slot + tasks[task - processors].length;
        }
        oracle_time reach = task == last ? 1 : length + 1;
        places[task] = (oracle_place){slot, processor};
        processor = processor + 1 < processors ? processor + 1 : 0;
        tasks[task].start = slot - dice_between(source, 0, reach);
        tasks[task].end = slot + own + dice_between(source, 0, reach);
        tasks[task].length = own;
        horizon = MAX(horizon, slot + own);
    }
    return (oracle_instance){tasks, last + 1, processors};
}
