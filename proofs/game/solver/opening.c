/* Follows the paper's adversary for gamma 1 through every reply, up to mirror images. */
#include "proofs/game/solver/solver.h"

#include <string.h>

typedef struct opening {
    const board *layout;
    uint32_t moves;
    watch *limits;
    uint64_t replies;
    GHashTable *seen;
    GString *text;
} opening;

/* The same string for all mirror images: each cell's window span, with every two halves in order.
 */
static void describe(const board *layout, const position *current, char *spans)
{
    for (uint32_t cell = 0; cell < layout->ticks; cell++) {
        board_window window = layout->windows[current->window_at[cell]];
        spans[cell] = (char)('0' + window.end - window.start);
    }
    spans[layout->ticks] = '\0';
    for (uint32_t half = 1; half < layout->ticks; half *= 2) {
        for (char *left = spans; left < spans + layout->ticks; left += (size_t)2 * half) {
            if (memcmp(left, left + half, half) < 0) {
                char spare[GAME_TICKS_MAX / 2];
                memcpy(spare, left, half);
                memcpy(left, left + half, half);
                memcpy(left + half, spare, half);
            }
        }
    }
}

static bool stop_at_once(void *context, const position *reply)
{
    (void)context;
    (void)reply;
    return true;
}

static uint32_t choose_window(const opening *self, const position *current)
{
    const board *layout = self->layout;
    for (uint32_t window = 1; window <= layout->window_count; window++) {
        if (board_tasks_inside(layout, current, window) + 1 < layout->windows[window].capacity) {
            return window;
        }
    }
    for (uint32_t window = 1; window <= layout->window_count; window++) {
        if (!board_replies_within(layout, current, window, self->moves, stop_at_once, NULL)) {
            return window;
        }
    }
    return NO_OPERATION;
}

/* True if the adversary has no answer here, or time is up. Recurses once for each task. */
static bool escapes(void *context, const position *current)
{
    opening *self = context;
    char spans[GAME_TICKS_MAX + 1];
    describe(self->layout, current, spans);
    if (++self->replies % 4096 == 0 && !watch_going(self->limits, self->replies, 0)) {
        return true;
    }
    if (g_hash_table_contains(self->seen, spans)) {
        return false;
    }
    g_hash_table_add(self->seen, g_strdup(spans));
    uint32_t window = choose_window(self, current);
    if (window == NO_OPERATION ||
        board_replies_within(self->layout, current, window, self->moves, escapes, self)) {
        return true;
    }
    solver_write_position(self->text, self->layout, current, window);
    return false;
}

GString *solver_write_opening(const board *layout, uint32_t moves, watch *limits)
{
    opening self = {.layout = layout,
                    .moves = moves,
                    .limits = limits,
                    .seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                    .text = solver_write_header(&layout->rules, true, moves, "strategy")};
    watch_heading(limits, "horizon %u, moves %u, replies to the paper's adversary",
                  layout->rules.horizon, moves);
    bool wins = !escapes(&self, &(position){0});
    g_hash_table_unref(self.seen);
    return solver_write_end(self.text, wins);
}
