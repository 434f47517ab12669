#include "fuzz/attack/aligned/archive.h"

enum { FEATURES = 7, SCORED = 5, BURST_MAX = 24, DRIFT_ODDS = 16, FRESH_VISITS = 8 };

typedef struct entry {
    uint64_t kind;   /* a byte for each feature, from the lowest */
    uint64_t visits; /* bursts that began here */
    board_position position;
} entry;

typedef struct archive {
    board *table;
    dice *source;
    block_id inner, outer; /* each inside the next, and both inside the region */
    GPtrArray *entries;
    GHashTable *by_kind;
} archive;

static void free_entry(void *opaque)
{
    entry *self = opaque;
    board_position_clear(&self->position);
    g_free(self);
}

/* A full window of the least size forces a move, and low windows leave the mover little room. */
static uint64_t trap_of(const archive *self)
{
    const board *table = self->table;
    const uint32_t level = board_level(table, self->inner), depth = level - table->least_level;
    uint64_t trap = 0;
    for (block_id part = self->inner << depth; part < (self->inner + 1) << depth; part++) {
        const oracle_cells_totals *totals = &table->cells.at[part];
        if (board_is_full(table, part) && totals->natives == 0 && totals->high <= level + 1) {
            trap = totals->high <= level ? 2 : MAX(trap, 1);
        }
    }
    return trap;
}

static uint64_t inner_tasks_of_level(const archive *self, uint32_t level)
{
    const oracle_cells *cells = &self->table->cells;
    const block_id first = oracle_cells_first_cell(cells, self->inner);
    uint64_t count = 0;
    for (block_id cell = first; cell < first + oracle_cells_span(cells, self->inner); cell++) {
        count += cells->at[cell].high == level;
    }
    return count;
}

/*
 * More is better in the scored features, which come first. The last two only tell states apart: a
 * visitor that can go no further than the outer block is far harder to drive out than any other.
 */
static uint64_t kind_of(const archive *self)
{
    const board *table = self->table;
    const uint32_t level = board_level(table, self->inner);
    const uint64_t features[FEATURES] = {table->cells.at[self->inner].count,
                                         board_visitors(table, self->inner),
                                         table->cells.at[self->outer].count,
                                         board_visitors(table, self->outer),
                                         trap_of(self),
                                         inner_tasks_of_level(self, level),
                                         inner_tasks_of_level(self, level + 1)};
    uint64_t kind = 0;
    for (size_t index = 0; index < FEATURES; index++) {
        kind |= features[index] << CHAR_BIT * index;
    }
    return kind;
}

/* Keeps a state of a new kind, and now and then one of a known kind, so that the archive drifts. */
static bool offer(archive *self)
{
    const uint64_t kind = kind_of(self);
    entry *kept = g_hash_table_lookup(self->by_kind, GSIZE_TO_POINTER(kind));
    const bool is_new = kept == NULL;
    if (is_new) {
        kept = g_new0(entry, 1);
        kept->kind = kind;
        g_ptr_array_add(self->entries, kept);
        g_hash_table_insert(self->by_kind, GSIZE_TO_POINTER(kind), kept);
    }
    if (is_new || self->table->line.length < kept->position.line.length ||
        dice_one_in(self->source, DRIFT_ODDS)) {
        board_save(self->table, &kept->position);
    }
    return is_new;
}

/*
 * The winner of a tournament under random weights lies near the Pareto front. Its score falls with
 * its visits, or else the most crowded positions, which are often dead ends, would get every burst.
 */
static const entry *choose(archive *self)
{
    const uint64_t weights = dice_below(self->source, UINT64_C(1) << (3 * SCORED));
    entry *winner = self->entries->pdata[0];
    uint64_t most = 0;
    for (uint64_t left = UINT64_C(4) << dice_below(self->source, 5); left > 0; left--) {
        entry *rival = self->entries->pdata[dice_below(self->source, self->entries->len)];
        uint64_t score = 1;
        for (size_t index = 0; index < SCORED; index++) {
            score +=
                (1 + (weights >> (3 * index) & 7)) * (uint8_t)(rival->kind >> CHAR_BIT * index);
        }
        score = score * score * score * score / (FRESH_VISITS + rival->visits);
        if (score > most) {
            most = score;
            winner = rival;
        }
    }
    winner->visits++;
    return winner;
}

/* An operation that touches a random cell of the inner block, or of one round it. */
static bool play_nearby(archive *self)
{
    board *table = self->table;
    const uint32_t top = board_level(table, table->region),
                   bottom = board_level(table, self->inner);
    const uint32_t reach = (uint32_t)dice_between(self->source, bottom, top);
    const block_id cell = board_any_cell(table, self->inner >> (reach - bottom));
    if (table->cells.at[cell].count != 0 && dice_one_in(self->source, 2)) {
        return board_delete(table, cell);
    }
    const uint32_t most_level = dice_one_in(self->source, 2) ? reach : top;
    return board_insert(table, cell >> dice_between(self->source, table->least_level, most_level));
}

static bool extend(archive *self)
{
    bool found_new = false;
    board_restore(self->table, &choose(self)->position);
    for (int64_t left = dice_between(self->source, 1, BURST_MAX); left > 0; left--) {
        if (play_nearby(self) && !board_done(self->table)) {
            found_new |= offer(self);
        }
    }
    return found_new;
}

/* The fuller of a few random blocks of this level. */
static block_id pick_block(const board *table, uint32_t level)
{
    block_id picked = board_any_cell(table, table->region) >> level;
    for (int tries = 0; tries < 2; tries++) {
        const block_id block = board_any_cell(table, table->region) >> level;
        picked = table->cells.at[block].count > table->cells.at[picked].count ? block : picked;
    }
    return picked;
}

void archive_explore(board *table, uint64_t patience)
{
    if (board_done(table)) {
        return; /* the pump may have stopped at a block too large to archive */
    }
    archive self = {.table = table,
                    .source = &table->effort->source,
                    .entries = g_ptr_array_new_with_free_func(free_entry),
                    .by_kind = g_hash_table_new(NULL, NULL)};
    const uint32_t top = board_level(table, table->region);
    const uint32_t wanted = table->least_level + (dice_one_in(self.source, 4) ? 3 : 2);
    self.inner = pick_block(table, MIN(wanted, top));
    self.outer = wanted < top ? self.inner / 2 : table->region;
    offer(&self);
    for (uint64_t idle = 0; idle < patience && !board_done(table); idle++) {
        idle = extend(&self) ? 0 : idle;
    }
    g_ptr_array_unref(self.entries);
    g_hash_table_unref(self.by_kind);
}
