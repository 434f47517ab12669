/*
 * Without slack, aligned windows force log2(n) moves again and again. With one task for each
 * aligned window of two or more cells, the adversary follows their slots down to a cell and inserts
 * there.
 */
#include "proofs/claims/requirement.h"

typedef struct chase {
    claim_finding *finding;
    const requirement_variant *variant;
    driver game;
    uint32_t levels;
} chase;

/* Inserts in the order of a heap, so that the task of node n is number n - 1 for good. */
static bool set_up(chase *self)
{
    oracle_time horizon = (oracle_time)REQUIREMENT_LENGTH << self->levels;
    for (oracle_time span = horizon; span > REQUIREMENT_LENGTH; span /= 2) {
        for (oracle_time start = 0; start < horizon; start += span) {
            if (!requirement_insert(self->finding, &self->game, start, start + span)) {
                return false;
            }
        }
    }
    return true;
}

static oracle_time find_cell(const chase *self)
{
    size_t cells = (size_t)1 << self->levels;
    size_t node = 1;
    while (node < cells) {
        const oracle_entry *entry = driver_task(&self->game, node - 1);
        bool in_right_half = entry->place.slot * 2 >= entry->task.start + entry->task.end;
        node = 2 * node + (in_right_half != self->variant->contrary);
    }
    return (oracle_time)(node - cells) * REQUIREMENT_LENGTH;
}

static bool play_round(chase *self, bool first)
{
    oracle_time start = find_cell(self);
    if (!requirement_insert(self->finding, &self->game, start, start + REQUIREMENT_LENGTH)) {
        return false;
    }
    size_t moves = self->game.player.reply.move_count;
    uint32_t claimed = self->levels + self->variant->extra_moves;
    claim_count(self->finding, "insertions", 1);
    if (!claim_expect(self->finding, moves >= claimed ? ORACLE_YES : ORACLE_NO,
                      "%s makes at least %u moves among %u tasks", self->game.player.subject->name,
                      claimed, self->game.tasks->len) ||
        (first &&
         !requirement_expect_gamma(self->finding, &self->game, 1 + self->variant->extra_gamma))) {
        return false;
    }
    bool deleted = driver_delete(&self->game, (oracle_place){start, 0});
    return claim_expect(self->finding, deleted ? ORACLE_YES : ORACLE_UNDECIDED,
                        "the adversary's task is deleted again");
}

/* Gives the trace, which the caller clears. False if the play stopped short. */
static bool pursue(chase *self, const reslot_allocator *allocator, uint64_t rounds,
                   oracle_trace *trace)
{
    subject *opponent = subject_new_builtin(allocator, NULL);
    driver_init(&self->game, opponent, PLAY_CHECKED, REQUIREMENT_LENGTH, 1);
    bool going = set_up(self);
    for (uint64_t round = 0; going && round < rounds; round++) {
        going = play_round(self, round == 0);
    }
    *trace = driver_take_trace(&self->game);
    driver_clear(&self->game);
    opponent->destroy(opponent);
    return going;
}

bool requirement_chase_trace(const reslot_allocator *allocator, uint32_t levels, uint64_t rounds,
                             oracle_trace *trace)
{
    chase self = {claim_finding_new(), &(requirement_variant){0}, .levels = levels};
    bool finished = pursue(&self, allocator, rounds, trace);
    claim_finding_free(self.finding);
    return finished;
}

static void play(const claim_run *run, claim_finding *finding, const reslot_allocator *allocator,
                 uint32_t levels)
{
    chase self = {finding, requirement_variant_of(run), .levels = levels};
    oracle_trace trace;
    if (!pursue(&self, allocator, claim_scaled(run, 8, 100, 1000), &trace)) {
        claim_evidence(finding, &trace, allocator->name, "the adversary's play");
    }
    oracle_trace_clear(&trace);
}

static void check(const claim_run *run, claim_finding *finding)
{
    uint32_t most_levels = (uint32_t)claim_scaled(run, 3, 9, 11);
    uint32_t most_game_levels = (uint32_t)claim_scaled(run, 2, 5, 5);
    claim_scope(finding,
                "the paper's adversary for n = 2 to %u, against each allocator that fits "
                "({insertions} insertions); by the game, one such insertion against every "
                "allocator for n up to %u",
                1U << most_levels, 1U << most_game_levels);
    for (uint32_t levels = 1; levels <= most_levels && !claim_stopped(finding); levels++) {
        const reslot_allocator *allocator;
        for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
            if (requirement_fits(allocator, 1, true)) {
                play(run, finding, allocator, levels);
            }
        }
        claim_progress(run, levels, most_levels + 1);
    }
    /* With no deletions, the game also binds allocators that would move tasks on one. */
    for (uint32_t levels = 1; levels <= most_game_levels; levels++) {
        requirement_expect_game(finding, &(game_rules){1U << levels, 1, true, false, {1, 1}},
                                levels + requirement_variant_of(run)->extra_moves);
    }
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_underallocation_requirement = {
    .name = "underallocation-requirement",
    .source = "Underallocation Requirement",
    .statement = "With aligned windows and no slack, an adversary can force log2(n) moves on every "
                 "insertion after the first n - 1, whatever the allocator.",
    .recorded = CLAIM_HOLDS,
    .check = check,
};
