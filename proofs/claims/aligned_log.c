/* The result that the paper quotes from Bender et al., checked on the library's `aligned`. */
#include "proofs/claims/aligned_log.h"

#include "fuzz/play/player.h"
#include "proofs/claim.h"

static const aligned_log_statement as_printed = {"aligned", 1};

enum { STATES_PER_UNIT = 625 };

typedef struct survey {
    const claim_run *run;
    claim_finding *finding;
    const aligned_log_statement *stated;
    subject *played;
} survey;

/* The referee checks acceptance and one move for each size. The logarithm is checked here. */
static bool check_step(const survey *self, player *game, const oracle_statement *statement)
{
    const size_t tasks = oracle_referee_count(game->referee);
    if (!player_step(game, statement)) {
        return false;
    }
    if (statement->verb != ORACLE_INSERT) {
        return true;
    }
    const uint64_t bound = g_bit_storage(tasks) - 1 + self->stated->extra_moves;
    const uint64_t moves = game->reply.move_count;
    claim_count(self->finding, "insertions", 1);
    claim_most(self->finding, "moves", moves);
    claim_closest(self->finding, "closest", moves, bound);
    return claim_expect(self->finding, moves <= bound ? ORACLE_YES : ORACLE_NO,
                        "%" G_GUINT64_FORMAT " moves among %zu tasks are within the bound", moves,
                        tasks);
}

static void check_trace(const survey *self, const oracle_trace *trace)
{
    player game;
    player_init(&game, self->played, NULL, trace->scale, PLAY_CHECKED);
    size_t index = 0;
    while (index < trace->count && check_step(self, &game, &trace->statements[index])) {
        index++;
    }
    if (index == trace->count) {
        player_finish(&game);
    }
    const oracle_verdict *verdict = &game.outcome.verdict;
    if (verdict->ruling != ORACLE_KEPT) {
        claim_because(self->finding,
                      verdict->ruling == ORACLE_BROKEN ? CLAIM_REFUTED : CLAIM_UNDECIDED, "%s",
                      verdict->detail);
    }
    if (claim_stopped(self->finding)) {
        claim_evidence(self->finding, trace, self->stated->allocator, "the failing trace");
    }
    player_clear(&game);
}

static void load_cell(oracle_trace *trace, oracle_time cell, uint64_t level)
{
    const oracle_time start = cell >> level << level;
    oracle_trace_load(trace, trace->count, start, start + (INT64_C(1) << level),
                      (oracle_place){cell, 0});
}

/* A state has a digit for each cell: 0 if it is free, or else 1 plus the level of its window. */
static void check_state(const survey *self, uint64_t top, uint64_t state)
{
    const oracle_time horizon = INT64_C(1) << top;
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (oracle_time cell = 0; cell < horizon; cell++, state /= top + 2) {
        if (state % (top + 2) != 0) {
            load_cell(&trace, cell, state % (top + 2) - 1);
        }
    }
    for (oracle_time span = 1; span <= horizon; span *= 2) {
        for (oracle_time start = 0; start < horizon && !claim_stopped(self->finding);
             start += span) {
            oracle_trace_insert(&trace, trace.count, start, start + span);
            check_trace(self, &trace);
            trace.count--;
        }
    }
    oracle_trace_clear(&trace);
    claim_count(self->finding, "states", 1);
}

/*
 * Fills the left half of a block so that long chains are likely: most tasks can go only one level
 * up from the full block round cell 0 that they are in. Then inserts near cell 0 and deletes.
 */
static void check_sample(const survey *self, dice *source, uint64_t top)
{
    const oracle_time horizon = INT64_C(1) << top;
    oracle_trace trace;
    oracle_trace_init(&trace, 1, 1);
    for (oracle_time cell = 0; cell < horizon / 2; cell++) {
        const uint64_t level = cell == 0 ? 1 : g_bit_storage((gulong)cell) + 1;
        const bool differs = dice_one_in(source, (uint64_t)cell + 8);
        load_cell(&trace, cell, differs ? dice_below(source, top + 1) : level);
    }
    for (int round = 0; round < 32; round++) {
        const oracle_time span = INT64_C(1) << dice_below(source, round == 0 ? 1 : top + 1);
        const oracle_time near = horizon >> dice_below(source, top + 1), reach = MAX(span, near);
        const oracle_time start = round == 0 ? 0 : span * dice_between(source, 0, reach / span - 1);
        oracle_trace_insert(&trace, trace.count, start, start + span);
        if (dice_one_in(source, 4)) {
            oracle_trace_delete(&trace, dice_below(source, trace.count));
        }
    }
    check_trace(self, &trace);
    oracle_trace_clear(&trace);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const aligned_log_statement *stated = run->variant != NULL ? run->variant : &as_printed;
    const survey self = {run, finding, stated,
                         subject_new_builtin(reslot_allocator_named(stated->allocator), NULL)};
    self.played->promise = subject_promise_of(reslot_allocator_named(as_printed.allocator));
    const uint64_t top = claim_scaled(run, 2, 2, 3), widest = claim_scaled(run, 6, 12, 16);
    const uint64_t samples = claim_scaled(run, 20, 1500, 3000);
    claim_scope(finding,
                "every insertion into every schedule in [0, %d] ({states} schedules), then "
                "sampled ones up to [0, %d]: {insertions} insertions",
                1 << top, 1 << widest);
    claim_note(finding, "The longest chain had {moves} moves. Closest to 1 + log2(n): {closest}.");
    uint64_t states = 1;
    for (int cell = 0; cell < 1 << top; cell++) {
        states *= top + 2;
    }
    for (uint64_t state = 0; state < states && !claim_stopped(finding); state++) {
        if (claim_owns(run, state / STATES_PER_UNIT)) {
            check_state(&self, top, state);
        }
    }
    for (uint64_t sample = 0; sample < samples && !claim_stopped(finding); sample++) {
        if (claim_owns(run, sample)) {
            dice source = claim_dice(run, sample);
            check_sample(&self, &source, (uint64_t)dice_between(&source, 3, (int64_t)widest));
        }
        claim_progress(run, sample, samples);
    }
    self.played->destroy(self.played);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_aligned_log = {
    .name = "aligned-log",
    .source = "Summary, quoting Lemma 4 of Bender et al.",
    .statement = "With aligned windows, every feasible insertion can be made with O(log n) moves: "
                 "here at most 1 + log2(n), and one for each size of window.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};
