/* Sorting an insert state into holders and homeless tasks. See layout.h. */
#include "repair/layout.h"

#include "oracle/answer.h"

#include <stdlib.h>

oracle_time oracle_layout_next_start(const oracle_layout *layout, oracle_time from)
{
    const oracle_move_rules *rules = layout->rules;
    const oracle_time start = from <= ORACLE_TIME_MAX && rules->next_start != NULL
                                  ? rules->next_start(rules->context, from)
                                  : from;
    return start > ORACLE_TIME_MAX ? ORACLE_NEVER : start;
}

oracle_span oracle_layout_starts(const oracle_layout *layout, size_t task)
{
    const oracle_task *window = &layout->instance->tasks[task];
    return (oracle_span){oracle_layout_next_start(layout, window->start),
                         window->end - window->length};
}

oracle_run *oracle_run_new(size_t first, size_t stop, size_t count)
{
    oracle_run *run = g_malloc(sizeof *run + count * sizeof *run->slots);
    run->first = first;
    run->stop = stop;
    run->count = count;
    return run;
}

static bool is_fixed(const oracle_layout *layout, size_t task)
{
    return layout->rules->fixed != NULL && layout->rules->fixed[task];
}

static bool is_valid(const oracle_layout *layout, size_t task, oracle_place place)
{
    const oracle_task *window = &layout->instance->tasks[task];
    return place.processor < layout->instance->processors && window->start <= place.slot &&
           place.slot <= window->end - window->length &&
           (is_fixed(layout, task) || oracle_layout_next_start(layout, place.slot) == place.slot);
}

static int compare_places(const void *left_holder, const void *right_holder)
{
    const oracle_place left = ((const oracle_holder *)left_holder)->place;
    const oracle_place right = ((const oracle_holder *)right_holder)->place;
    return left.processor != right.processor ? ORACLE_COMPARE(left.processor, right.processor)
                                             : ORACLE_COMPARE(left.slot, right.slot);
}

static gint compare_slots(gconstpointer left, gconstpointer right, gpointer context)
{
    const oracle_holder *holders = context;
    return ORACLE_COMPARE(holders[*(const size_t *)left].place.slot,
                          holders[*(const size_t *)right].place.slot);
}

/* Each homeless task has a use for one idle processor at most, and the rest are left out. */
static void end_processors(oracle_layout *layout)
{
    bool *busy = g_new0(bool, layout->instance->processors);
    for (size_t index = 0; index < layout->holder_count; index++) {
        busy[layout->holders[index].place.processor] = true;
    }
    size_t idle = 0;
    for (uint32_t processor = 0; processor < layout->instance->processors; processor++) {
        if (busy[processor] || idle++ < layout->homeless_count) {
            layout->holders[layout->holder_count++] = (oracle_holder){
                .place = {ORACLE_NEVER, processor}, .task = ORACLE_NO_TASK, .fixed = true};
        }
    }
    g_free(busy);
}

/* False when two holders overlap. */
static bool sort_holders(oracle_layout *layout)
{
    oracle_holder *holders = layout->holders;
    qsort(holders, layout->holder_count, sizeof *holders, compare_places);
    for (size_t index = 0; index < layout->holder_count; index++) {
        const oracle_time slot = holders[index].place.slot;
        if (slot != ORACLE_NEVER && slot + layout->step > holders[index + 1].place.slot) {
            return false;
        }
        if (!holders[index].fixed) {
            layout->movable[layout->movable_count++] = index;
        }
    }
    g_qsort_with_data(layout->movable, (gint)layout->movable_count, sizeof *layout->movable,
                      compare_slots, holders);
    return true;
}

oracle_truth oracle_layout_init(oracle_layout *layout, const oracle_instance *instance,
                                const oracle_move_rules *rules, const oracle_place *places,
                                size_t inserted)
{
    const size_t count = instance->count;
    *layout = (oracle_layout){.instance = instance,
                              .rules = rules,
                              .step = instance->tasks[0].length + rules->buffer,
                              .horizon = {ORACLE_TIME_MAX, -ORACLE_TIME_MAX},
                              .holders = g_new(oracle_holder, 2 * count),
                              .movable = g_new(size_t, count),
                              .homeless = g_new(size_t, count),
                              .moves = {0, ORACLE_MOVES_UNKNOWN},
                              .best = g_memdup2(places, count * sizeof *places)};
    for (size_t task = 0; task < count; task++) {
        const oracle_span starts = oracle_layout_starts(layout, task);
        const bool fixed = is_fixed(layout, task);
        if ((fixed || task != inserted) && is_valid(layout, task, places[task])) {
            layout->holders[layout->holder_count++] =
                (oracle_holder){places[task], starts, task, fixed};
        } else if (fixed || starts.from > starts.to) {
            return ORACLE_NO;
        } else {
            layout->homeless[layout->homeless_count++] = task;
        }
        if (!fixed) {
            layout->horizon.from = MIN(layout->horizon.from, starts.from);
            layout->horizon.to = MAX(layout->horizon.to, starts.to);
        }
    }
    end_processors(layout);
    return sort_holders(layout) ? ORACLE_YES : ORACLE_UNDECIDED;
}

void oracle_layout_clear(oracle_layout *layout)
{
    g_free(layout->holders);
    g_free(layout->movable);
    g_free(layout->homeless);
    g_free(layout->best);
}

static bool has_moved(const oracle_layout *layout, const oracle_holder *holder)
{
    const oracle_place now = layout->best[holder->task];
    return now.slot != holder->place.slot || now.processor != holder->place.processor;
}

size_t oracle_layout_count_moves(const oracle_layout *layout)
{
    size_t moves = 0;
    for (size_t rank = 0; rank < layout->movable_count; rank++) {
        moves += has_moved(layout, &layout->holders[layout->movable[rank]]);
    }
    return moves;
}

bool oracle_layout_verify(const oracle_layout *layout)
{
    const oracle_instance *instance = layout->instance;
    bool valid = true;
    for (size_t index = 0; index < layout->holder_count; index++) {
        const oracle_holder *holder = &layout->holders[index];
        valid = valid &&
                !(holder->fixed && holder->task != ORACLE_NO_TASK && has_moved(layout, holder));
    }
    oracle_task *padded = g_new(oracle_task, instance->count);
    for (size_t task = 0; task < instance->count; task++) {
        const oracle_task *window = &instance->tasks[task];
        padded[task] =
            (oracle_task){window->start, window->end + layout->rules->buffer, layout->step};
        valid = valid && is_valid(layout, task, layout->best[task]);
    }
    const oracle_instance spaced = {padded, instance->count, instance->processors};
    valid = valid && oracle_check_places(&spaced, layout->best).kind == ORACLE_FLAWLESS;
    g_free(padded);
    return valid && oracle_layout_count_moves(layout) == layout->moves.at_most;
}
