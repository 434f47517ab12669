#include "fuzz/attack/aligned/pump.h"

#include "fuzz/attack/aligned/chain.h"

enum {
    CANDIDATES = 48,   /* weighed for each insertion */
    WINDOW_SIZES = 7,  /* from the least up */
    GAMBLE_ODDS = 16,  /* of trying an insertion that is expected to do harm */
    LOOSEN_TRIES = 16, /* cells looked at for a task to delete */
    DECOY_ODDS = 4,    /* of a round that leaves one */
    LEAST_IDLE = 8
};

/* No one setting suits every allocator, so each round draws its own. */
typedef struct pump {
    board *table;
    forecast *learned;
    dice *source;
    uint32_t kept_side;   /* 0 or 1: the half to crowd, while the two have as many visitors */
    uint32_t most_losses; /* of visitors from the kept half, in one region */
    bool fills;           /* fills the region with its own tasks, whatever that drives out */
    bool takes_back;      /* undoes an insertion that did harm */
    uint32_t decoy_level; /* of the region that is to leave a decoy, or 0 */
    block_id kept;
} pump;

static block_id half_with_more_visitors(const pump *self)
{
    const block_id half = 2 * self->table->region + self->kept_side;
    return half ^ (board_visitors(self->table, half ^ 1) > board_visitors(self->table, half));
}

/*
 * Inserts tasks whose window is the region, for as long as they drive no visitor out, or drive them
 * from the other half only. About half the room is left for the small windows that follow.
 */
static void fill(pump *self)
{
    board *table = self->table;
    const block_id region = table->region;
    const int64_t room = table->capacity[region];
    const int64_t visitors = board_visitors(table, region),
                  kept = board_visitors(table, self->kept);
    const int64_t most_driven = room / 2 + dice_between(self->source, -room / 16 - 1, room / 8 + 1);
    const int64_t most_lost = dice_one_in(self->source, 2) ? 0 : self->most_losses;
    bool going = true;
    while (going && board_insert(table, region)) {
        going = self->fills || (visitors - board_visitors(table, region) < most_driven &&
                                kept - board_visitors(table, self->kept) <= most_lost);
    }
}

/* The most promising of some random windows, if any is admitted. A long chain comes first. */
static block_id choose_window(const pump *self, uint32_t *expected)
{
    const board *table = self->table;
    const uint32_t sizes =
        MIN(board_level(table, table->region) - table->least_level, WINDOW_SIZES);
    block_id chosen = ORACLE_CELLS_NOWHERE;
    for (int left = CANDIDATES; left > 0; left--) {
        const block_id cell = board_any_cell(table, self->kept ^ 1);
        const block_id window = cell >> (table->least_level + dice_below(self->source, sizes));
        if (!board_admits(table, window)) {
            continue;
        }
        const uint32_t promise = chain_length(table, window) > 1
                                     ? FORECAST_BEST + chain_length(table, window)
                                     : forecast_expect(self->learned, forecast_kind(table, window));
        if (chosen == ORACLE_CELLS_NOWHERE || promise > *expected) {
            chosen = window;
            *expected = promise;
        }
    }
    return chosen;
}

/* Deletes a small window's task, which makes room for another and puts its block out of balance. */
static void loosen(pump *self)
{
    board *table = self->table;
    for (int left = LOOSEN_TRIES; left > 0; left--) {
        const block_id cell = board_any_cell(table, self->kept ^ 1);
        if (table->cells.at[cell].high < board_level(table, table->region) &&
            board_delete(table, cell)) {
            return;
        }
    }
}

/* Inserts, and learns from the reply. Returns the visitors that the kept half gained. */
static int64_t try_window(pump *self, block_id window)
{
    board *table = self->table;
    const size_t kind = forecast_kind(table, window);
    const uint32_t count = table->cells.at[table->region].count;
    const int64_t visitors = board_visitors(table, self->kept);
    board_position before = {0};
    if (self->takes_back) {
        board_save(table, &before);
    }
    board_insert(table, window);
    const int64_t gain = board_visitors(table, self->kept) - visitors;
    const bool grew = table->cells.at[table->region].count > count;
    forecast_learn(self->learned, kind, gain < 0 ? 0 : grew ? FORECAST_BEST : FORECAST_BEST / 2);
    if (self->takes_back && gain < 0 && !board_done(table)) {
        board_restore(table, &before);
    }
    board_position_clear(&before);
    return gain;
}

static void crowd(pump *self)
{
    board *table = self->table;
    const uint32_t patience = LEAST_IDLE + table->capacity[table->region] / 2;
    uint32_t record = 0, idle = 0, losses = 0;
    while (idle < patience && losses <= self->most_losses && !board_done(table)) {
        uint32_t expected = 0;
        const block_id window = choose_window(self, &expected);
        if (window == ORACLE_CELLS_NOWHERE ||
            (3 * expected < FORECAST_BEST && !dice_one_in(self->source, GAMBLE_ODDS))) {
            loosen(self);
            idle++;
        } else if (try_window(self, window) < 0) {
            *(self->takes_back ? &idle : &losses) += 1;
        } else if (board_visitors(table, self->kept) > record) {
            record = board_visitors(table, self->kept);
            idle = 0;
        } else {
            idle += board_cell_of(table, table->line.insertions) == ORACLE_CELLS_NOWHERE;
        }
    }
}

/*
 * An allocator that makes the best move anywhere will spend its moves on a large crowded block, if
 * one is left standing, and overlook a small one.
 */
static void leave_decoy(pump *self)
{
    board *table = self->table;
    const int64_t highest = board_level(table, table->region) - 2;
    const int64_t wanted = table->least_level + dice_between(self->source, 2, 5);
    const int64_t level = MIN(wanted, highest);
    board_zoom_past_decoy(table, board_any_cell(table, table->region) >> level);
    self->fills = dice_one_in(self->source, 2);
}

static void zoom(pump *self)
{
    board *table = self->table;
    const uint32_t level = board_level(table, table->region);
    if (level == self->decoy_level && level >= table->least_level + 4) {
        leave_decoy(self);
    } else {
        board_zoom(table, half_with_more_visitors(self));
    }
    /* Chains spoil the region for pumping, but a full region has nothing more to gain from that. */
    if (board_is_full(table, table->region) || dice_one_in(self->source, 2)) {
        chain_build_in_full_parts(table, table->region);
    }
}

void pump_down(board *table, forecast *learned, uint32_t last_level)
{
    dice *source = &table->effort->source;
    pump self = {.table = table, .learned = learned, .source = source};
    self.most_losses = UINT32_C(1) << dice_below(source, 4);
    self.fills = dice_one_in(source, 8);
    if (last_level == 0 && dice_one_in(source, DECOY_ODDS)) {
        self.decoy_level = table->cells.top - (uint32_t)dice_below(source, 3);
    }
    const bool takes_back =
        dice_one_in(source, 2) && self.decoy_level == 0 && board_goes_back_cheaply(table);

    /* The side that wins the allocator's ties is where it will take visitors from first. */
    board_insert(table, ORACLE_CELLS_WHOLE);
    self.kept_side = table->cells.at[2].count ^ dice_one_in(source, 8);
    while (board_insert(table, ORACLE_CELLS_WHOLE)) {
    }
    zoom(&self);
    while (board_level(table, table->region) > MAX(last_level, table->least_level) &&
           !board_done(table)) {
        self.kept = 2 * table->region + self.kept_side;
        fill(&self);
        crowd(&self);
        zoom(&self);
        /* The first region starts in perfect balance, which only a loss can upset. */
        self.takes_back = takes_back;
    }
}
