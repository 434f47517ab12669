#include "proofs/search/guided/archive.h"

#include <string.h>

enum { FEATURES = 5, FEATURE_BITS = 6, BURST_MAX = 24, HISTORY_MAX = 1 << 22, NO_EVENT = 0 };

/* The operations that led to the archived states, as a tree. */
typedef struct event {
    uint32_t previous;
    oracle_cells_block operation;
} event;

typedef struct entry {
    uint8_t features[FEATURES];
    uint32_t last_event;
    uint32_t length;
    uint8_t levels[1 << ARCHIVE_LEVEL_MAX]; /* of the region's cells */
} entry;

typedef struct archive {
    walker *walk;
    dice *source;
    oracle_cells_block region, inner, outer; /* each inside the one after */
    size_t base;                             /* the journal's length at the start */
    GArray *entries, *history;
    GHashTable *by_features; /* to an index in `entries`, plus 1 */
} archive;

/* A full pair forces a move on the next insertion, and low windows leave the mover little room. */
static uint8_t trap_of(const archive *self)
{
    const oracle_cells *state = &self->walk->cells;
    const uint32_t level = oracle_cells_level(state, self->inner);
    const oracle_cells_block first = self->inner << (level - 1);
    int trap = 0;
    for (oracle_cells_block pair = first; pair < first + (UINT32_C(1) << (level - 1)); pair++) {
        const oracle_cells_totals *totals = &state->at[pair];
        if (totals->count == 2 && totals->natives == 0 && totals->high <= level + 1) {
            trap = totals->high <= level ? 2 : MAX(trap, 1);
        }
    }
    return (uint8_t)trap;
}

static guint describe(const archive *self, uint8_t features[FEATURES])
{
    const oracle_cells_totals *inner = &self->walk->cells.at[self->inner];
    const oracle_cells_totals *outer = &self->walk->cells.at[self->outer];
    features[0] = (uint8_t)inner->count;
    features[1] = (uint8_t)(inner->count - inner->natives);
    features[2] = (uint8_t)outer->count;
    features[3] = (uint8_t)(outer->count - outer->natives);
    features[4] = trap_of(self);
    guint key = 0;
    for (size_t index = 0; index < FEATURES; index++) {
        key = key << FEATURE_BITS | features[index];
    }
    return key;
}

static void save_levels(const archive *self, uint8_t *levels)
{
    const oracle_cells *state = &self->walk->cells;
    const oracle_cells_block first = oracle_cells_first_cell(state, self->region);
    for (uint32_t offset = 0; offset < oracle_cells_span(state, self->region); offset++) {
        levels[offset] = (uint8_t)state->at[first + offset].high;
    }
}

/* Adds the steps since `base` to the history after `previous`, and returns the last. */
static uint32_t record(archive *self, uint32_t previous)
{
    for (size_t index = self->base; index < self->walk->journal->len; index++) {
        const event next = {previous, walker_step(self->walk, index)->operation};
        previous = self->history->len;
        g_array_append_val(self->history, next);
    }
    return previous;
}

/* Keeps a state of a new kind, and now and then one of a known kind, so that the archive drifts. */
static bool offer(archive *self, const entry *origin)
{
    uint8_t features[FEATURES];
    void *const key = GUINT_TO_POINTER(describe(self, features));
    guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->by_features, key));
    const bool is_new = place == 0;
    if (is_new) {
        place = g_array_set_size(self->entries, self->entries->len + 1)->len;
        g_hash_table_insert(self->by_features, key, GUINT_TO_POINTER(place));
    }
    entry *kept = &g_array_index(self->entries, entry, place - 1);
    const uint32_t length = origin->length + (uint32_t)(self->walk->journal->len - self->base);
    if (is_new || length < kept->length || dice_one_in(self->source, 16)) {
        memcpy(kept->features, features, sizeof features);
        kept->length = length;
        kept->last_event = record(self, origin->last_event);
        save_levels(self, kept->levels);
    }
    return is_new;
}

/* The winner of a tournament under random weights lies near the Pareto front. */
static entry choose(archive *self)
{
    const uint64_t weights = dice_below(self->source, UINT64_C(1) << (3 * FEATURES));
    const entry *winner = &g_array_index(self->entries, entry, 0);
    uint64_t most = 0;
    for (uint64_t left = UINT64_C(4) << dice_below(self->source, 5); left > 0; left--) {
        const entry *rival =
            &g_array_index(self->entries, entry, dice_below(self->source, self->entries->len));
        uint64_t score = 1;
        for (size_t index = 0; index < FEATURES; index++) {
            score += (1 + (weights >> (3 * index) & 7)) * rival->features[index];
        }
        if (score > most) {
            most = score;
            winner = rival;
        }
    }
    return *winner;
}

/* Plays the whole way to the failure again, so that the journal holds it. */
static void retrace(archive *self, uint32_t last_event)
{
    walker *walk = self->walk;
    GArray *backward = g_array_new(FALSE, FALSE, sizeof(oracle_cells_block));
    for (uint32_t index = record(self, last_event); index != NO_EVENT;) {
        const event *step = &g_array_index(self->history, event, index);
        g_array_append_val(backward, step->operation);
        index = step->previous;
    }
    for (size_t index = self->base; index-- > 0;) {
        g_array_append_val(backward, walker_step(walk, index)->operation);
    }
    walker_reset(walk);
    for (guint index = backward->len; index-- > 0;) {
        walker_apply(walk, g_array_index(backward, oracle_cells_block, index));
    }
    g_array_unref(backward);
}

static bool extend(archive *self)
{
    walker *walk = self->walk;
    const entry origin = choose(self);
    const uint32_t top = oracle_cells_level(&walk->cells, self->region);
    const uint32_t bottom = oracle_cells_level(&walk->cells, self->inner);
    bool found_new = false;
    walker_restore(walk, self->region, origin.levels, self->base);
    for (int64_t left = dice_between(self->source, 1, BURST_MAX); left > 0; left--) {
        const uint32_t reach = (uint32_t)dice_between(self->source, bottom, top);
        const oracle_cells_block scope = self->inner >> (reach - bottom);
        const uint32_t most_level = dice_one_in(self->source, 2) ? reach : top;
        const oracle_cells_block operation = walker_draw(walk, self->source, scope, most_level);
        if (walker_apply_within(walk, operation, self->region)) {
            found_new |= offer(self, &origin);
        } else if (walk->failed) {
            retrace(self, origin.last_event);
            break;
        }
    }
    return found_new;
}

/* The fuller of a few random blocks of this level. */
static oracle_cells_block pick_block(const archive *self, uint32_t level)
{
    const oracle_cells *state = &self->walk->cells;
    const uint32_t depth = oracle_cells_level(state, self->region) - level;
    oracle_cells_block picked = ORACLE_CELLS_NOWHERE;
    for (int tries = 0; tries < 3; tries++) {
        const oracle_cells_block block =
            (self->region << depth) + (uint32_t)dice_below(self->source, UINT64_C(1) << depth);
        if (picked == ORACLE_CELLS_NOWHERE || state->at[block].count > state->at[picked].count) {
            picked = block;
        }
    }
    return picked;
}

void archive_explore(walker *walk, dice *source, oracle_cells_block region, uint64_t patience)
{
    if (walker_done(walk)) {
        return; /* the pump may have stopped at a block too large to archive */
    }
    archive self = {.walk = walk,
                    .source = source,
                    .region = region,
                    .base = walk->journal->len,
                    .entries = g_array_new(FALSE, TRUE, sizeof(entry)),
                    .history = g_array_new(FALSE, TRUE, sizeof(event)),
                    .by_features = g_hash_table_new(NULL, NULL)};
    const uint32_t top = oracle_cells_level(&walk->cells, region);
    const uint32_t wanted = dice_one_in(source, 4) ? 4 : 3, inner_level = MIN(wanted, top);
    self.inner = pick_block(&self, inner_level);
    self.outer = inner_level < top ? self.inner / 2 : region;
    g_array_set_size(self.history, NO_EVENT + 1);
    offer(&self, &(entry){.last_event = NO_EVENT});
    for (uint64_t idle = 0; idle < patience && self.history->len < HISTORY_MAX; idle++) {
        if (walker_done(walk)) {
            break;
        }
        idle = extend(&self) ? 0 : idle;
    }
    g_array_unref(self.entries);
    g_array_unref(self.history);
    g_hash_table_unref(self.by_features);
}
