#include "proofs/game/solver/board.h"

static bool list_windows(board *self)
{
    const game_rules *rules = &self->rules;
    for (uint32_t span = rules->grid; span <= self->ticks; span += rules->aligned ? span : 1) {
        uint64_t capacity =
            span * rules->gamma.denominator / (rules->gamma.numerator * rules->grid);
        for (uint32_t start = 0; capacity > 0 && start + span <= self->ticks;
             start += rules->aligned ? span : 1) {
            if (self->window_count == BOARD_WINDOWS_MAX) {
                return false;
            }
            self->windows[++self->window_count] =
                (board_window){(uint8_t)start, (uint8_t)(start + span), (uint8_t)capacity};
            self->window_between[start][start + span] = (uint8_t)self->window_count;
        }
    }
    return true;
}

static void list_digits(board *self, uint32_t cell)
{
    uint32_t grid = self->rules.grid;
    uint32_t digit = 1;
    for (uint32_t window = 1; window <= self->window_count; window++) {
        for (uint32_t slot = cell * grid; slot < (cell + 1) * grid; slot++) {
            if (slot < self->windows[window].start || slot + grid > self->windows[window].end) {
                continue;
            }
            if (digit == BOARD_DIGITS_MAX) {
                self->coded = false;
                break;
            }
            self->digits[cell][digit] = (board_task){(uint8_t)window, (uint8_t)slot};
            self->weights[window][slot] = digit++ * self->place_values[cell];
        }
    }
    self->radixes[cell] = digit;
}

board *board_new(const game_rules *rules, bool folded)
{
    board *self = g_new0(board, 1);
    self->rules = *rules;
    self->folded = folded;
    self->coded = true;
    self->ticks = rules->horizon * rules->grid;
    if (!list_windows(self)) {
        g_free(self);
        return NULL;
    }
    uint64_t place_value = 1;
    for (uint32_t cell = 0; cell < rules->horizon; cell++) {
        if (folded && cell == rules->horizon / 2) {
            self->coded = self->coded && place_value <= UINT32_MAX;
            place_value = UINT64_C(1) << 32;
        }
        self->place_values[cell] = place_value;
        list_digits(self, cell);
        if (__builtin_mul_overflow(place_value, self->radixes[cell], &place_value)) {
            self->coded = false;
        }
    }
    return self;
}

position board_decode(const board *self, uint64_t code)
{
    position decoded = {0};
    for (uint32_t cell = self->rules.horizon; cell-- > 0;) {
        if (code >= self->place_values[cell]) {
            board_task task = self->digits[cell][code / self->place_values[cell]];
            code %= self->place_values[cell];
            board_put(self, &decoded, task.window, task.slot);
        }
    }
    return decoded;
}

static bool holds(board_window outer, board_window inner)
{
    return outer.start <= inner.start && inner.end <= outer.end;
}

uint32_t board_tasks_inside(const board *self, const position *current, uint32_t window)
{
    board_window outer = self->windows[window];
    uint64_t span = (UINT64_C(1) << outer.end) - (UINT64_C(1) << outer.start);
    uint32_t count = 0;
    for (uint64_t slots = current->slots & span; slots != 0; slots &= slots - 1) {
        count += holds(outer, self->windows[current->window_at[__builtin_ctzll(slots)]]);
    }
    return count;
}

uint32_t board_open_windows(const board *self, const position *current, uint8_t *windows)
{
    uint8_t full_until[GAME_TICKS_MAX] = {0}; /* the last end of a full window around each tick */
    uint32_t count = 0;
    for (uint32_t window = self->window_count; window > 0; window--) {
        board_window own = self->windows[window];
        if (own.end <= full_until[own.start]) {
            continue;
        }
        if (board_tasks_inside(self, current, window) < own.capacity) {
            windows[count++] = (uint8_t)window;
            continue;
        }
        if (window == self->window_count) {
            break; /* the whole horizon */
        }
        for (uint32_t tick = own.start; tick < own.end; tick++) {
            full_until[tick] = MAX(full_until[tick], own.end);
        }
    }
    return count;
}
