/* Numbers the positions of a folded board, so that mirror images get one number. */
#include "proofs/game/solver/arena.h"

enum { LARGEST_HALF = 8, NO_RANK = UINT16_MAX };

/* The codes of a block of cells, each with the number of its set of mirror images. */
typedef struct orbits {
    uint32_t codes, count;
    uint16_t *of_code;
} orbits;

typedef struct ranking {
    uint32_t count;
    uint32_t codes[NO_RANK];
    uint32_t tasks[NO_RANK];
    uint32_t up_to_tasks[LARGEST_HALF * 2 + 1]; /* how many have no more tasks than the index */
} ranking;

/* An orbit is an unordered pair of its halves' orbits. Eight cells have 26,796 at the most. */
static orbits find_orbits(uint32_t radix, uint32_t cells)
{
    orbits block = {radix, radix, g_new(uint16_t, radix)};
    for (uint32_t digit = 0; digit < radix; digit++) {
        block.of_code[digit] = (uint16_t)digit;
    }
    for (uint32_t width = 1; width < cells; width *= 2) {
        orbits half = block;
        block.codes = half.codes * half.codes;
        block.count = half.count * (half.count + 1) / 2;
        block.of_code = g_new0(uint16_t, block.codes);
        for (uint32_t code = 0; code < block.codes; code++) {
            uint32_t lower = half.of_code[code % half.codes];
            uint32_t upper = half.of_code[code / half.codes];
            uint32_t larger = MAX(lower, upper);
            block.of_code[code] = (uint16_t)(larger * (larger + 1) / 2 + MIN(lower, upper));
        }
        g_free(half.of_code);
    }
    return block;
}

/* The tasks in a half, or UINT32_MAX if they exceed some capacity. */
static uint32_t count_tasks(const board *layout, uint32_t code)
{
    position half = board_decode(layout, code);
    for (uint32_t window = 1; window <= layout->window_count; window++) {
        if (board_tasks_inside(layout, &half, window) > layout->windows[window].capacity) {
            return UINT32_MAX;
        }
    }
    return (uint32_t)__builtin_popcount(half.slots);
}

/* Ranks the orbits that are within capacity, and turns `halves` from orbits into ranks. */
static ranking *rank_halves(const board *layout, orbits *halves)
{
    uint32_t *first_code = g_new0(uint32_t, halves->count);
    uint32_t *tasks = g_new0(uint32_t, halves->count);
    uint16_t *rank_of = g_new0(uint16_t, halves->count);
    for (uint32_t code = halves->codes; code-- > 0;) {
        first_code[halves->of_code[code]] = code;
    }
    for (uint32_t orbit = 0; orbit < halves->count; orbit++) {
        tasks[orbit] = count_tasks(layout, first_code[orbit]);
    }
    ranking *ranks = g_new0(ranking, 1);
    for (uint32_t wanted = 0; wanted <= layout->ticks; wanted++) {
        for (uint32_t orbit = 0; orbit < halves->count; orbit++) {
            if (tasks[orbit] == wanted) {
                rank_of[orbit] = (uint16_t)ranks->count;
                ranks->codes[ranks->count] = first_code[orbit];
                ranks->tasks[ranks->count++] = wanted;
            }
        }
        ranks->up_to_tasks[wanted] = ranks->count;
    }
    for (uint32_t code = 0; code < halves->codes; code++) {
        halves->of_code[code] = rank_of[halves->of_code[code]];
    }
    g_free(first_code);
    g_free(tasks);
    g_free(rank_of);
    return ranks;
}

bool arena_number_folded(arena *self, uint32_t most_positions)
{
    const board *layout = self->board;
    if (layout->ticks > 2 * LARGEST_HALF) {
        return false;
    }
    orbits halves = find_orbits(layout->radixes[0], layout->ticks / 2);
    ranking *ranks = rank_halves(layout, &halves);
    uint32_t capacity = layout->windows[layout->window_count].capacity;
    self->rank_of_half = halves.of_code;
    self->rows = g_new0(uint32_t, ranks->count + 1);
    for (uint32_t rank = 0; rank < ranks->count; rank++) {
        uint32_t partners = ranks->up_to_tasks[capacity - ranks->tasks[rank]];
        self->rows[rank + 1] = self->rows[rank] + MIN(rank + 1, partners);
    }
    self->size = self->rows[ranks->count];
    bool fits = self->size <= most_positions &&
                arena_take(self, (uint64_t)self->size * sizeof *self->codes);
    self->codes = fits ? g_new(uint64_t, self->size) : NULL;
    for (uint32_t rank = 0; fits && rank < ranks->count; rank++) {
        for (uint32_t number = self->rows[rank]; number < self->rows[rank + 1]; number++) {
            uint64_t upper = ranks->codes[number - self->rows[rank]];
            self->codes[number] = upper << 32 | ranks->codes[rank];
        }
    }
    g_free(ranks);
    return fits;
}
