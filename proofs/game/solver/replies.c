/* Lists the allocator's replies: lift some tasks, then put the new one and each of those down. */
#include "proofs/game/solver/board.h"

enum { NO_SLOT = 255 };

typedef struct reply_search {
    const board *layout;
    position current;
    board_task lifted[GAME_TICKS_MAX + 1]; /* the new task, then the others with their old slots */
    uint32_t lifted_count;
    board_visitor *visit;
    void *context;
} reply_search;

/* The ticks inside the window at which a task could start. */
static uint64_t free_slots(const reply_search *self, uint32_t window)
{
    board_window own = self->layout->windows[window];
    uint64_t idle = ((UINT64_C(1) << own.end) - (UINT64_C(1) << own.start)) & ~self->current.busy;
    uint64_t slots = idle;
    for (uint32_t tick = 1; tick < self->layout->rules.grid; tick++) {
        slots &= idle >> tick;
    }
    return slots;
}

/* Both recurse once for each move. */
static bool put_down(reply_search *self, uint32_t next)
{
    if (next == self->lifted_count) {
        return self->visit(self->context, &self->current);
    }
    board_task task = self->lifted[next];
    for (uint64_t slots = free_slots(self, task.window); slots != 0; slots &= slots - 1) {
        uint32_t slot = (uint32_t)__builtin_ctzll(slots);
        if (slot != task.slot) {
            board_put(self->layout, &self->current, task.window, slot);
            if (put_down(self, next + 1)) {
                return true;
            }
            board_lift(self->layout, &self->current, slot);
        }
    }
    return false;
}

static bool lift(reply_search *self, uint32_t candidates, uint32_t moves)
{
    if (moves == 0) {
        return put_down(self, 0);
    }
    while (candidates != 0) {
        uint32_t slot = (uint32_t)__builtin_ctz(candidates);
        board_task task = {self->current.window_at[slot], (uint8_t)slot};
        candidates &= candidates - 1;
        self->lifted[self->lifted_count++] = task;
        board_lift(self->layout, &self->current, slot);
        if (lift(self, candidates, moves - 1)) {
            return true;
        }
        board_put(self->layout, &self->current, task.window, slot);
        self->lifted_count--;
    }
    return false;
}

bool board_replies(const board *self, const position *current, uint32_t window, uint32_t moves,
                   board_visitor *visit, void *context)
{
    reply_search search = {self, *current, {{(uint8_t)window, NO_SLOT}}, 1, visit, context};
    return lift(&search, current->slots, moves);
}

bool board_replies_within(const board *self, const position *current, uint32_t window,
                          uint32_t most, board_visitor *visit, void *context)
{
    for (uint32_t moves = 0; moves <= most; moves++) {
        if (board_replies(self, current, window, moves, visit, context)) {
            return true;
        }
    }
    return false;
}
