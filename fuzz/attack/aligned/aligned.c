#include "fuzz/attack/aligned/aligned.h"

#include "fuzz/attack/aligned/archive.h"
#include "fuzz/attack/aligned/chain.h"
#include "fuzz/attack/aligned/history.h"
#include "fuzz/attack/aligned/pump.h"
#include "fuzz/attack/aligned/shorten.h"
#include "fuzz/attack/trial.h"

enum {
    FIRST_LEVELS = 3,     /* above the least that holds a task: the smallest board worth a round */
    CHAIN_ODDS = 8,       /* of a round that builds one chain, and does not pump */
    LEAST_PATIENCE = 8000 /* bursts */
};

void aligned_init(aligned_attack *self, effort *spending)
{
    *self = (aligned_attack){.effort = spending,
                             .failure = g_array_new(FALSE, FALSE, sizeof(board_operation))};
    for (uint32_t level = 1; level < ATTACK_LEVELS; level++) {
        if (board_suits(spending, level)) {
            self->first_level = self->last_level == 0 ? level + FIRST_LEVELS : self->first_level;
            self->last_level = level;
        }
    }
    self->first_level = MIN(self->first_level, self->last_level);
}

void aligned_clear(aligned_attack *self) { g_array_unref(self->failure); }

/* The referee sees the last line of every round, since it checks more than the board does. */
static bool judge_round(aligned_attack *self, board *table, oracle_trace *failure)
{
    effort *spending = self->effort;
    bool broken = false;
    if (table->failed || !spending->options.refereed) {
        oracle_trace trace;
        board_trace(table, &trace);
        broken = trial_breaks(spending, &trace, failure);
        oracle_trace_clear(&trace);
    }
    spending->report.unrepeated += table->failed && !broken && !spending->interrupted;
    if (broken) {
        board_operations(table, self->failure);
        self->failure_level = table->failed && table->line.length > 0 ? table->cells.top : 0;
    }
    board_clear(table);
    return broken;
}

/*
 * The largest board gets half the steps, since failures are likeliest there. The others share the
 * rest evenly, since their failures are shorter.
 */
static uint32_t level_to_pump(const aligned_attack *self)
{
    uint32_t neediest = self->first_level;
    uint64_t on_smaller = 0;
    for (uint32_t level = self->first_level; level < self->last_level; level++) {
        neediest = self->pumped[level] < self->pumped[neediest] ? level : neediest;
        on_smaller += self->pumped[level];
    }
    return self->pumped[self->last_level] < on_smaller ? self->last_level : neediest;
}

bool aligned_pump(aligned_attack *self, oracle_trace *failure)
{
    const uint32_t level = level_to_pump(self);
    const uint64_t before = self->effort->report.steps;
    board table;
    board_init(&table, self->effort, level);
    if (dice_one_in(&self->effort->source, CHAIN_ODDS)) {
        chain_build(&table, ORACLE_CELLS_WHOLE);
    } else {
        pump_down(&table, &self->learned, 0);
    }
    self->pumped[level] += self->effort->report.steps - before;
    return judge_round(self, &table, failure);
}

/*
 * Every other round is on the largest board. Patience follows the ruler sequence 1, 2, 1, 4 ...,
 * since no one value suits every allocator.
 */
bool aligned_explore(aligned_attack *self, oracle_trace *failure)
{
    dice *source = &self->effort->source;
    const uint32_t sizes = self->last_level - self->first_level + 1;
    const uint64_t round = self->explorations++, cycle = 1 + round / 2 / sizes;
    const uint32_t level = self->last_level - (uint32_t)(round % 2 * (round / 2 % sizes));
    board table;
    board_init(&table, self->effort, level);
    if (level > ARCHIVE_LEVEL_MAX || (level > self->first_level + 1 && dice_one_in(source, 2))) {
        const uint32_t most = MIN(level - 1, ARCHIVE_LEVEL_MAX);
        pump_down(&table, &self->learned,
                  (uint32_t)dice_between(source, MIN(self->first_level, most), most));
    }
    if (board_level(&table, table.region) <= ARCHIVE_LEVEL_MAX) {
        archive_explore(&table, LEAST_PATIENCE * (cycle & (0 - cycle)));
    }
    return judge_round(self, &table, failure);
}

/* Moves the line by whole blocks, to lie as near the board's start as it can. */
static void shift_to_start(const board *table, GArray *operations)
{
    board_operation *lines = &g_array_index(operations, board_operation, 0);
    block_id used = lines[0].block;
    for (guint index = 0; index < operations->len; index++) {
        for (block_id other = lines[index].block; other != used;) {
            *(other > used ? &other : &used) /= 2;
        }
    }
    const uint32_t start = oracle_cells_start(&table->cells, used);
    for (guint index = 0; index < operations->len; index++) {
        lines[index].block -= start >> board_level(table, lines[index].block);
    }
}

/* Replaces the failure if the referee rules against these operations too. */
static void adopt(const board *table, const GArray *operations, oracle_trace *failure)
{
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (guint index = 0; index < operations->len; index++) {
        const oracle_statement statement =
            board_statement(table, &g_array_index(operations, board_operation, index));
        oracle_trace_append(&trace, &statement);
    }
    /* This is no trial, since the time for those may be over. */
    const bool broken = play_trace(table->effort->subject, &trace).verdict.ruling == ORACLE_BROKEN;
    oracle_trace_clear(broken ? failure : &trace);
    *failure = broken ? trace : *failure;
}

void aligned_shorten(aligned_attack *self, uint64_t patience, oracle_trace *failure)
{
    board table;
    board_init(&table, self->effort, self->failure_level);
    shorten_failure(&table, self->failure, patience);
    adopt(&table, self->failure, failure);
    shift_to_start(&table, self->failure);
    adopt(&table, self->failure, failure);
    board_clear(&table);
}
