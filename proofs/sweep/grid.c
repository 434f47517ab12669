/* Both recursions are as deep as the grid has tasks. */
#include "proofs/sweep/grid.h"

#include <glib.h>

typedef struct walk {
    grid_kind kind;
    const grid_visitor *visitor;
    lemma_state state;
    oracle_time horizon;
    oracle_time span; /* of every window, or 0 */
    bool stopped;
} walk;

static bool is_free(const lemma_state *state, size_t rank, oracle_place place)
{
    for (size_t other = 0; other < rank; other++) {
        if (other != state->inserted && state->places[other].processor == place.processor &&
            ABS(state->places[other].slot - place.slot) < state->length) {
            return false;
        }
    }
    return true;
}

static bool same_window(const oracle_task *one, const oracle_task *other)
{
    return one->start == other->start && one->end == other->end;
}

static oracle_time earliest_slot(const walk *self, size_t rank)
{
    const lemma_state *state = &self->state;
    const size_t back = rank > 0 && rank - 1 == state->inserted ? 2 : 1;
    const oracle_task *task = &state->tasks[rank];
    if (rank < back || self->kind == GRID_SOLUTIONS ||
        (self->kind == GRID_INSERT_STATES && !same_window(task, task - back))) {
        return task->start;
    }
    return MAX(task->start, state->places[rank - back].slot);
}

/* False once no more states of this instance and this new task are wanted. */
static bool place_from(walk *self, size_t rank, uint32_t processors_used)
{
    lemma_state *state = &self->state;
    if (rank == state->count) {
        self->stopped = !self->visitor->visit(self->visitor->context, state);
        return !self->stopped && self->kind != GRID_INSERTIONS;
    }
    if (rank == state->inserted) {
        return place_from(self, rank + 1, processors_used);
    }
    const uint32_t choices = MIN(processors_used + 1, state->processors);
    const oracle_time latest = state->tasks[rank].end - state->length;
    for (oracle_time slot = earliest_slot(self, rank); slot <= latest; slot++) {
        for (uint32_t processor = 0; processor < choices; processor++) {
            state->places[rank] = (oracle_place){slot, processor};
            if (is_free(state, rank, state->places[rank]) &&
                !place_from(self, rank + 1, MAX(processors_used, processor + 1))) {
                return false;
            }
        }
    }
    return true;
}

static void visit_instance(walk *self)
{
    lemma_state *state = &self->state;
    if (self->kind == GRID_SOLUTIONS || self->kind == GRID_ORDERED_SOLUTIONS) {
        place_from(self, 0, 0);
        return;
    }
    for (size_t rank = 0; rank < state->count && !self->stopped; rank++) {
        state->inserted = rank;
        state->places[rank] = (oracle_place){0};
        place_from(self, 0, 0);
    }
}

static void choose_windows_from(walk *self, size_t rank)
{
    lemma_state *state = &self->state;
    if (rank == state->count) {
        if (self->visitor->wants_instance(self->visitor->context)) {
            visit_instance(self);
        }
        return;
    }
    const oracle_task before = rank > 0 ? state->tasks[rank - 1] : (oracle_task){0};
    const oracle_time shortest = MAX(self->span, state->length);
    const oracle_time last_start = rank > 0 ? self->horizon - shortest : 0;
    for (oracle_time start = before.start; start <= last_start; start++) {
        const oracle_time last_end = self->span > 0 ? start + self->span : self->horizon;
        for (oracle_time end = MAX(before.end, start + shortest); end <= last_end && !self->stopped;
             end++) {
            state->tasks[rank] = (oracle_task){start, end, state->length};
            choose_windows_from(self, rank + 1);
        }
    }
}

bool grid_walk(const grid *walked, grid_kind kind, const grid_visitor *visitor)
{
    const oracle_time length = walked->ticks;
    walk self = {.kind = kind, .visitor = visitor, .horizon = walked->horizon * length};
    for (size_t count = 1; count <= walked->tasks && !self.stopped; count++) {
        lemma_state_init(&self.state, length, walked->processors, count);
        for (self.span = walked->least_window * length; self.span <= walked->most_window * length;
             self.span++) {
            choose_windows_from(&self, 0);
        }
        lemma_state_clear(&self.state);
    }
    return !self.stopped;
}

char *grid_describe(const grid *described)
{
    static const char *const steps[] = {NULL, "whole lengths", "halves", "thirds", "quarters"};
    GString *text = g_string_new(NULL);
    g_string_printf(text, "n <= %u in [0,%u] by ", described->tasks, described->horizon);
    if (described->ticks < G_N_ELEMENTS(steps)) {
        g_string_append(text, steps[described->ticks]);
    } else {
        g_string_append_printf(text, "steps of 1/%u", described->ticks);
    }
    if (described->most_window > 0 && described->most_window == described->least_window) {
        g_string_append_printf(text, " with c = %u", described->most_window);
    } else if (described->most_window > 0) {
        g_string_append_printf(text, " with %u <= c <= %u", described->least_window,
                               described->most_window);
    }
    if (described->processors > 1) {
        g_string_append_printf(text, " on %u processors", described->processors);
    }
    return g_string_free(text, FALSE);
}
