/* Insert states that reach FA's deep cases, which uniform operations almost never do. */
#include "fuzz/generate/generate.h"

#include <glib.h>

typedef struct loaded {
    oracle_time start, slot;
} loaded;

typedef struct state {
    oracle_time length, span;
    loaded *tasks;
    size_t count;
    oracle_time new_start;
} state;

/* Small counts come often: they run fast, and most faults show in them. */
static size_t draw_count(dice *source, size_t most)
{
    const size_t limit = (size_t)8 << dice_below(source, 6);
    return 1 + dice_below(source, dice_one_in(source, 8) ? most : MIN(most, limit));
}

static state draw_frame(dice *source, size_t most_loads, oracle_time longest_task)
{
    state drawn = {.length = dice_between(source, 1, longest_task)};
    drawn.count = draw_count(source, most_loads);
    const oracle_time widest = dice_one_in(source, 2) ? 8 : 1 + (oracle_time)drawn.count / 2;
    drawn.span = drawn.length * dice_between(source, 1, widest);
    drawn.span += dice_between(source, 0, drawn.length);
    drawn.tasks = g_new0(loaded, drawn.count);
    return drawn;
}

static void mirror(state *drawn)
{
    for (size_t index = 0; index < drawn->count; index++) {
        loaded *task = &drawn->tasks[index];
        *task = (loaded){-task->start - drawn->span, -task->slot - drawn->length};
    }
    drawn->new_start = -drawn->new_start - drawn->span;
}

static void finish(dice *source, state *drawn, oracle_trace *trace)
{
    if (dice_one_in(source, 2)) {
        mirror(drawn);
    }
    oracle_trace_init(trace, drawn->length, 1);
    for (size_t index = 0; index < drawn->count; index++) {
        const loaded *task = &drawn->tasks[index];
        oracle_trace_load(trace, index, task->start, task->start + drawn->span,
                          (oracle_place){.slot = task->slot});
    }
    oracle_trace_insert(trace, drawn->count, drawn->new_start, drawn->new_start + drawn->span);
    g_free(drawn->tasks);
}

typedef enum leaning { LEAN_EITHER, LEAN_NONE, LEAN_EARLY, LEAN_LATE, LEANINGS } leaning;

/* How far into its window a slot lies. */
static oracle_time draw_offset(dice *source, leaning style, oracle_time play)
{
    const uint64_t roll = dice_below(source, 4);
    if (style == LEAN_NONE || roll == 3) {
        return dice_between(source, 0, play);
    }
    return style == LEAN_LATE || (style == LEAN_EITHER && roll == 1) ? play : 0;
}

void generate_slots_first(dice *source, size_t most_loads, oracle_trace *trace)
{
    state drawn = draw_frame(source, most_loads, dice_one_in(source, 2) ? 12 : 3);
    /* Wide windows over many gaps, none large enough, make Jump's binary search choose with care.
     */
    const bool airy = dice_one_in(source, 5);
    if (airy) {
        drawn.length += 4;
        drawn.span = dice_between(source, 7 * drawn.length, 14 * drawn.length);
    }
    const leaning style = (leaning)dice_below(source, LEANINGS);
    const uint64_t gap_odds = airy ? 1 : UINT64_C(1) << dice_below(source, 4);
    oracle_time widest_gap =
        dice_one_in(source, 4) ? 2 * drawn.length : dice_between(source, 1, drawn.length);
    widest_gap = airy ? drawn.length - 1 : widest_gap;
    const size_t crowded = dice_below(source, drawn.count);
    const oracle_time new_offset = dice_between(source, -drawn.length, drawn.span);

    oracle_time slot = 0;
    for (size_t index = 0; index < drawn.count; index++) {
        slot += dice_one_in(source, gap_odds) ? dice_between(source, 0, widest_gap) : 0;
        const oracle_time offset = draw_offset(source, style, drawn.span - drawn.length);
        drawn.tasks[index] = (loaded){slot - offset, slot};
        slot += drawn.length;
    }
    drawn.new_start = drawn.tasks[crowded].slot - new_offset;
    finish(source, &drawn, trace);
}

static bool holds(const state *drawn, const loaded *task, oracle_time slot)
{
    return task->start <= slot && slot + drawn->length <= task->start + drawn->span;
}

static void swap_some(dice *source, state *drawn)
{
    const uint64_t reach = (uint64_t)(drawn->span / drawn->length);
    for (uint64_t left = dice_below(source, 4) * drawn->count / 2; left > 0; left--) {
        const size_t first = dice_below(source, drawn->count);
        const size_t second = first + 1 + dice_below(source, reach);
        if (second >= drawn->count) {
            continue;
        }
        loaded *early = &drawn->tasks[first];
        loaded *late = &drawn->tasks[second];
        if (holds(drawn, early, late->slot) && holds(drawn, late, early->slot)) {
            const oracle_time slot = early->slot;
            early->slot = late->slot;
            late->slot = slot;
        }
    }
}

/* Keeps the slot of task `centre`, and brings all the others as near to it as they can come. */
static void pack_toward(state *drawn, size_t centre)
{
    loaded *tasks = drawn->tasks;
    for (size_t index = centre + 1; index < drawn->count; index++) {
        tasks[index].slot = MAX(tasks[index].start, tasks[index - 1].slot + drawn->length);
    }
    for (size_t index = centre; index > 0; index--) {
        const oracle_time end = MIN(tasks[index - 1].start + drawn->span, tasks[index].slot);
        tasks[index - 1].slot = end - drawn->length;
    }
}

void generate_squeeze(dice *source, size_t most_loads, oracle_trace *trace)
{
    state drawn = draw_frame(source, most_loads, dice_one_in(source, 2) ? 32 : 6);
    const oracle_time pitch = drawn.length + dice_between(source, 1, 1 + drawn.length / 8);
    drawn.span = MAX(drawn.span, pitch);

    /* Against a wall, the first windows coincide, as in the paper's Lower Bound. */
    const bool walled = dice_one_in(source, 3);
    for (size_t index = 0; index < drawn.count; index++) {
        const oracle_time start = (oracle_time)(index + 1) * pitch - drawn.span;
        drawn.tasks[index].start = walled ? MAX(start, 0) : start;
    }
    const size_t centre = walled ? 0 : dice_below(source, drawn.count);
    loaded *middle = &drawn.tasks[centre];
    middle->slot = middle->start;
    middle->slot += dice_between(source, 0, (walled ? pitch : drawn.span) - drawn.length);
    drawn.new_start = middle->start + dice_between(source, -pitch, pitch);
    pack_toward(&drawn, centre);
    swap_some(source, &drawn);
    finish(source, &drawn, trace);
}

void generate_insert_state(dice *source, size_t most_loads, oracle_trace *trace)
{
    (dice_one_in(source, 3) ? generate_squeeze : generate_slots_first)(source, most_loads, trace);
}
