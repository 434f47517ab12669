/* Random states for the lemmas. */
#include "fuzz/properties/lemmas/state.h"

#include "fuzz/generate/generate.h"

#include <glib.h>

void lemma_state_draw_equal(dice *source, size_t most_tasks, lemma_state *state)
{
    oracle_trace trace;
    generate_insert_state(source, most_tasks - 1, &trace);
    lemma_state_of_trace(&trace, state);
    oracle_trace_clear(&trace);
    /* The paper lets the new task rank anywhere among equal windows. */
    for (size_t rank = state->inserted;
         rank > 0 && state->tasks[rank - 1].start == state->tasks[rank].start &&
         dice_one_in(source, 2);
         rank--) {
        state->places[rank] = state->places[rank - 1];
        state->inserted = rank - 1;
    }
}

static oracle_time draw_margin(dice *source, oracle_time most)
{
    return dice_one_in(source, 2) ? dice_between(source, 0, most) : 0;
}

/* An ordered solution with nearly touching slots. The new task's slot takes up no room. */
static void lay_slots(dice *source, lemma_state *state)
{
    oracle_time *free_from = g_new0(oracle_time, state->processors);
    oracle_time slot = 0;
    for (size_t rank = 0; rank < state->count; rank++) {
        uint32_t processor = 0;
        for (uint32_t other = 1; other < state->processors; other++) {
            processor = free_from[other] < free_from[processor] ? other : processor;
        }
        if (dice_one_in(source, 8)) {
            processor = (uint32_t)dice_below(source, state->processors);
        }
        if (rank != state->inserted) {
            slot = MAX(slot, free_from[processor]) + draw_margin(source, state->length / 2 + 1);
            free_from[processor] = slot + state->length;
        }
        state->places[rank] = (oracle_place){slot, processor};
    }
    g_free(free_from);
}

/* Widens windows where that is needed to put them in order. */
static void draw_windows(dice *source, lemma_state *state)
{
    const oracle_time reach = state->length * dice_between(source, 1, 4);
    for (size_t rank = 0; rank < state->count; rank++) {
        const oracle_time slot = state->places[rank].slot;
        oracle_task *task = &state->tasks[rank];
        task->start = slot - draw_margin(source, reach);
        task->end = slot + state->length + draw_margin(source, reach);
        task->end = rank > 0 ? MAX(task->end, task[-1].end) : task->end;
        task->length = state->length;
    }
    for (size_t rank = state->count - 1; rank > 0; rank--) {
        state->tasks[rank - 1].start = MIN(state->tasks[rank - 1].start, state->tasks[rank].start);
    }
}

static void swap_neighbours(dice *source, lemma_state *state)
{
    for (uint64_t left = dice_below(source, 2 * state->count); left > 0; left--) {
        const size_t early = dice_below(source, state->count);
        const size_t late = early + 1 + dice_below(source, 3);
        if (late >= state->count || early == state->inserted || late == state->inserted) {
            continue;
        }
        const oracle_place first = state->places[early];
        const oracle_place second = state->places[late];
        if (first.slot >= state->tasks[late].start &&
            second.slot + state->length <= state->tasks[early].end) {
            state->places[early] = second;
            state->places[late] = first;
        }
    }
}

static void draw_ordered(dice *source, size_t most_tasks, bool inserts, lemma_state *state)
{
    const oracle_time length = dice_between(source, 1, 7);
    const uint32_t processors = (uint32_t)dice_between(source, 1, 4);
    lemma_state_init(state, length, processors, 1 + dice_below(source, most_tasks));
    state->inserted = inserts ? dice_below(source, state->count) : LEMMA_NO_TASK;
    lay_slots(source, state);
    draw_windows(source, state);
    swap_neighbours(source, state);
}

void lemma_state_draw(dice *source, size_t most_tasks, lemma_state *state)
{
    draw_ordered(source, most_tasks, true, state);
}

void lemma_state_draw_solved(dice *source, size_t most_tasks, lemma_state *state)
{
    draw_ordered(source, most_tasks, false, state);
}

void lemma_state_draw_any(dice *source, size_t most_tasks, lemma_state *state)
{
    (dice_one_in(source, 3) ? lemma_state_draw_equal : lemma_state_draw)(source, most_tasks, state);
}

/* Windows round a hidden schedule whose slots are `pitch` apart, drawn toward the new task's. */
static void draw_wide_windows(dice *source, lemma_state *state, oracle_time pitch, oracle_time span)
{
    const size_t centre = state->inserted;
    const uint64_t stray_odds = UINT64_C(2) << dice_below(source, 8);
    const oracle_time middle = (oracle_time)centre * pitch - dice_between(source, 0, span - pitch);
    for (size_t rank = 0; rank < state->count; rank++) {
        const oracle_time hidden = (oracle_time)(rank - (rank > centre)) * pitch;
        const oracle_time wanted = dice_one_in(source, stray_odds)
                                       ? hidden - dice_between(source, 0, span - pitch)
                                       : middle;
        const oracle_time start = CLAMP(wanted, hidden + pitch - span, hidden);
        state->tasks[rank] = (oracle_task){start, start + span, state->length};
        state->places[rank].slot = hidden;
    }
}

/* Brings every slot as near to the new task's as it can come, but for an occasional gap. */
static void pack_inward(dice *source, lemma_state *state)
{
    const uint64_t gap_odds = UINT64_C(1) << dice_below(source, 8);
    const oracle_time middle = state->places[state->inserted].slot;
    oracle_time edge = middle;
    for (size_t rank = state->inserted + 1; rank < state->count; rank++) {
        edge += dice_one_in(source, gap_odds);
        const oracle_time earliest = MAX(edge, state->tasks[rank].start);
        state->places[rank].slot = MIN(state->places[rank].slot, earliest);
        edge = state->places[rank].slot + state->length;
    }
    edge = middle;
    for (size_t rank = state->inserted; rank-- > 0;) {
        edge -= dice_one_in(source, gap_odds);
        const oracle_time latest = MIN(edge, state->tasks[rank].end);
        edge = MAX(state->places[rank].slot, latest - state->length);
        state->places[rank].slot = edge;
    }
}

void lemma_state_draw_wide(dice *source, size_t most_tasks, lemma_state *state)
{
    const oracle_time block = dice_between(source, 1, 2 + (oracle_time)most_tasks / 32);
    const oracle_time length = block * dice_between(source, 1, 4);
    const oracle_time pitch = length + 2 * length / block;
    const oracle_time span =
        (7 * block * length + 1) / 2 + 4 * length + draw_margin(source, 4 * length);
    const size_t enough = (size_t)(span / (pitch - length)) * 2 + 4;
    lemma_state_init(state, length, 1,
                     MIN(most_tasks, enough) - dice_below(source, MIN(most_tasks, enough)));
    state->inserted = dice_below(source, state->count);
    draw_wide_windows(source, state, pitch, span);
    pack_inward(source, state);
    lemma_state_rank(state);
    swap_neighbours(source, state);
    lemma_state_rank(state);
}
