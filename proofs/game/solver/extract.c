/* Draws evidence from a solved arena: only as much as the empty schedule leads to. */
#include "proofs/game/solver/solver.h"

/* A position's line in the text, and its place in a list. */
enum { BYTES_PER_LISTED = 48 };

typedef struct extraction {
    arena *field;
    uint32_t moves;
    uint8_t *listed; /* by number */
    GArray *numbers; /* a queue for the safe set, a stack for a strategy */
    uint64_t paid;   /* the positions whose memory is taken from the watch */
    GString *text;
    position best; /* of the replies weighed so far */
    uint64_t best_cost;
} extraction;

enum { UNLISTED, QUEUED, OPENED, WRITTEN };

static extraction start_extraction(arena *field, uint32_t moves, const char *kind)
{
    const board *layout = field->board;
    extraction self = {.field = field,
                       .moves = moves,
                       .listed = g_malloc0(field->size),
                       .numbers = g_array_new(false, true, sizeof(uint32_t)),
                       .text = solver_write_header(&layout->rules, layout->folded, moves, kind)};
    g_array_set_size(self.numbers, 1);
    self.listed[0] = QUEUED;
    watch_heading(field->limits, "horizon %u, moves %u, writing positions", layout->rules.horizon,
                  moves);
    return self;
}

static bool pay(extraction *self)
{
    watch *limits = self->field->limits;
    if (!watch_take(limits, BYTES_PER_LISTED)) {
        return false;
    }
    return ++self->paid % 256 != 0 || watch_going(limits, self->paid, 0);
}

static GString *finish_extraction(extraction *self)
{
    watch *limits = self->field->limits;
    watch_give_back(limits, self->paid * BYTES_PER_LISTED);
    g_free(self->listed);
    g_array_unref(self->numbers);
    return solver_write_end(self->text, limits->stop == WATCH_RUNNING);
}

static bool is_listed(void *context, const position *reply)
{
    const extraction *self = context;
    return self->listed[arena_number(self->field, reply->code)] != UNLISTED;
}

/* Lists the position and all that deletions leave of it. Recurses once for each task. */
static void list_position(extraction *self, const position *current)
{
    const board *layout = self->field->board;
    uint32_t number = arena_number(self->field, current->code);
    if (self->listed[number] != UNLISTED) {
        return;
    }
    self->listed[number] = QUEUED;
    for (uint32_t slots = layout->rules.deletions ? current->slots : 0; slots != 0;
         slots &= slots - 1) {
        position rest = *current;
        board_lift(layout, &rest, (uint32_t)__builtin_ctz(slots));
        list_position(self, &rest);
    }
    g_array_append_val(self->numbers, number);
}

/* Keeps the safe reply from which the fewest deletions leave the list, as that adds the least. */
static bool weigh_reply(void *context, const position *reply)
{
    extraction *self = context;
    const board *layout = self->field->board;
    uint32_t number = arena_number(self->field, reply->code);
    if (self->field->lost_by[number] != NO_OPERATION) {
        return false;
    }
    uint64_t cost = 0;
    for (uint32_t slots = reply->slots; slots != 0; slots &= slots - 1) {
        int slot = __builtin_ctz(slots);
        uint64_t rest = reply->code - layout->weights[reply->window_at[slot]][slot];
        cost += self->listed[arena_number(self->field, rest)] == UNLISTED;
    }
    cost = cost << 32 | number;
    if (cost < self->best_cost) {
        self->best_cost = cost;
        self->best = *reply;
    }
    return false;
}

/* A reply that is already listed keeps the set small, so one is sought where that is cheap. */
static void list_reply(extraction *self, const position *current, uint32_t window)
{
    const board *layout = self->field->board;
    uint32_t cheap = MIN(self->moves, 1);
    if (layout->folded && board_replies_within(layout, current, window, cheap, is_listed, self)) {
        return;
    }
    if (!legality_allows(self->field->legal, current, window, LEGAL_IN_SOME_IMAGE) ||
        (!layout->folded &&
         board_replies_within(layout, current, window, cheap, is_listed, self))) {
        return;
    }
    self->best_cost = UINT64_MAX;
    for (uint32_t moves = 0; moves <= (self->best_cost == UINT64_MAX ? self->moves : cheap);
         moves++) {
        board_replies(layout, current, window, moves, weigh_reply, self);
    }
    if (self->best_cost != UINT64_MAX) {
        list_position(self, &self->best);
    }
}

GString *solver_write_safe_set(arena *field, uint32_t moves)
{
    const board *layout = field->board;
    extraction self = start_extraction(field, moves, "safe");
    for (guint next = 0; next < self.numbers->len && pay(&self); next++) {
        uint32_t number = g_array_index(self.numbers, uint32_t, next);
        position current = board_decode(layout, field->codes[number]);
        solver_write_position(self.text, layout, &current, NO_OPERATION);
        uint8_t windows[BOARD_WINDOWS_MAX];
        for (uint32_t index = board_open_windows(layout, &current, windows); index-- > 0;) {
            list_reply(&self, &current, windows[index]);
        }
    }
    return finish_extraction(&self);
}

static bool push_unwritten(void *context, const position *reply)
{
    extraction *self = context;
    uint32_t number = arena_number(self->field, reply->code);
    if (self->listed[number] < OPENED) {
        g_array_append_val(self->numbers, number);
    }
    return false;
}

/* Depth first, so that each position is written after all that it leads to. */
GString *solver_write_strategy(arena *field, uint32_t moves)
{
    const board *layout = field->board;
    extraction self = start_extraction(field, moves, "strategy");
    while (self.numbers->len > 0 && field->limits->stop == WATCH_RUNNING) {
        uint32_t number = g_array_index(self.numbers, uint32_t, self.numbers->len - 1);
        uint32_t operation = field->lost_by[number];
        position current = board_decode(layout, field->codes[number]);
        if (self.listed[number] >= OPENED) {
            if (self.listed[number] == OPENED && pay(&self)) {
                solver_write_position(self.text, layout, &current, operation);
            }
            self.listed[number] = WRITTEN;
            g_array_set_size(self.numbers, self.numbers->len - 1);
            continue;
        }
        self.listed[number] = OPENED;
        if (operation >= FIRST_DELETION) {
            board_lift(layout, &current, operation - FIRST_DELETION);
            push_unwritten(&self, &current);
        } else {
            board_replies_within(layout, &current, operation, moves, push_unwritten, &self);
        }
    }
    return finish_extraction(&self);
}
