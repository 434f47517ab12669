#include "proofs/search/guided/pump.h"

enum { LONGEST_BURST = 8, WIDEST_BURST_LEVEL = 4, MISSES_PER_CELL = 4 };

/* One way to pump a block. It is a function of its dice, so the best of several can be redone. */
typedef struct stroke {
    walker *walk;
    dice source;
    oracle_cells_block block;
    uint32_t width; /* of the part at the left of the block where insertions go */
} stroke;

static void delete_above(walker *walk, oracle_cells_block first, uint32_t cells, uint32_t level)
{
    for (oracle_cells_block cell = first; cell < first + cells; cell++) {
        if (walk->cells.at[cell].high > level) {
            walker_apply(walk, cell);
        }
    }
}

static void empty_block(walker *walk, oracle_cells_block block)
{
    delete_above(walk, oracle_cells_first_cell(&walk->cells, block),
                 oracle_cells_span(&walk->cells, block), 0);
}

static uint32_t visitors(const walker *walk, oracle_cells_block block)
{
    return (uint32_t)(walk->cells.at[block].count - walk->cells.at[block].natives);
}

/* Tasks in the block count, and most of all the visitors of its right half. */
static uint32_t worth(const stroke *self)
{
    return 2U * self->walk->cells.at[self->block].count + visitors(self->walk, 2 * self->block + 1);
}

/* Tries a few operations close together, and keeps them if they gain. */
static bool try_burst(stroke *self, int64_t longest)
{
    walker *walk = self->walk;
    const uint32_t level = oracle_cells_level(&walk->cells, self->block);
    const oracle_cells_block cell = oracle_cells_first_cell(&walk->cells, self->block) +
                                    (uint32_t)dice_below(&self->source, self->width);
    const uint32_t reach = (uint32_t)dice_between(&self->source, 1, MIN(level, WIDEST_BURST_LEVEL));
    const uint32_t before = worth(self);
    const size_t mark = walk->journal->len;
    for (int64_t left = dice_between(&self->source, 1, longest); left > 0; left--) {
        const oracle_cells_block operation = walker_draw(walk, &self->source, cell >> reach, reach);
        walker_apply_within(walk, operation, self->block);
        if (walk->failed || worth(self) > before) {
            return true;
        }
    }
    walker_rewind(walk, mark);
    return false;
}

static void climb(stroke *self, int64_t longest_burst)
{
    const uint32_t patience = MISSES_PER_CELL * oracle_cells_span(&self->walk->cells, self->block);
    for (uint32_t misses = 0; misses < patience && !walker_done(self->walk);) {
        misses = try_burst(self, longest_burst) ? 0 : misses + 1;
    }
}

static void make_stroke(walker *walk, dice source, oracle_cells_block block)
{
    const uint32_t span = oracle_cells_span(&walk->cells, block);
    stroke self = {.walk = walk, .source = source, .block = block, .width = span / 2};
    if (dice_one_in(&self.source, 2)) {
        self.width -= (uint32_t)dice_below(&self.source, span / 8 + 1);
    }
    /* Each of these drives a visitor out, and VA's ties take them from left to right. */
    for (int64_t left = dice_between(&self.source, self.width * 3 / 8, self.width / 2 + 1);
         left > 0; left--) {
        walker_apply_within(walk, block, block);
    }
    if (!dice_one_in(&self.source, 3)) {
        delete_above(walk, oracle_cells_first_cell(&walk->cells, block), self.width,
                     oracle_cells_level(&walk->cells, block));
    }
    climb(&self, 1);
    climb(&self, LONGEST_BURST);
}

/* Makes the one of several strokes that leaves the most visitors in the right half. */
static void make_best_stroke(walker *walk, dice *source, oracle_cells_block block, uint64_t tries)
{
    const size_t mark = walk->journal->len;
    dice chosen = *source;
    uint32_t most = 0;
    for (; tries > 0; tries--) {
        const dice candidate = dice_from_seed(dice_below(source, UINT64_MAX));
        make_stroke(walk, candidate, block);
        if (walker_done(walk)) {
            return;
        }
        if (visitors(walk, 2 * block + 1) > most) {
            most = visitors(walk, 2 * block + 1);
            chosen = candidate;
        }
        walker_rewind(walk, mark);
    }
    make_stroke(walk, chosen, block);
}

oracle_cells_block pump_down(walker *walk, dice *source, uint32_t last_level)
{
    for (uint32_t count = 0; count < walk->cells.horizon / 2; count++) {
        walker_apply(walk, ORACLE_CELLS_WHOLE);
    }
    oracle_cells_block block = 2 * ORACLE_CELLS_WHOLE;
    empty_block(walk, block ^ 1);
    const uint64_t tries = UINT64_C(1) << dice_below(source, 6);
    while (oracle_cells_level(&walk->cells, block) > last_level && !walker_done(walk)) {
        make_best_stroke(walk, source, block, tries);
        block = 2 * block + 1;
        empty_block(walk, block ^ 1);
    }
    return block;
}
