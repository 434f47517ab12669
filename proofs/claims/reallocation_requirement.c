/*
 * No gamma spares an allocator every move. The adversary fills a window to one step's density, goes
 * on in its denser half, and repeats until no task fits there.
 */
#include "proofs/claims/requirement.h"

#include <inttypes.h>

typedef struct siege {
    claim_finding *finding;
    const requirement_variant *variant;
    driver game;
    uint32_t gamma;
    bool spreads;            /* the tasks are loaded at the slots of the erratum's witness */
    oracle_time start, span; /* the window of this step */
    oracle_time last_busy;   /* the ticks taken in the last window, once it is reached */
} siege;

static oracle_time busy_ticks(const driver *game, oracle_time start, oracle_time span)
{
    oracle_time busy = 0;
    for (guint index = 0; index < game->tasks->len; index++) {
        oracle_time slot = driver_task(game, index)->place.slot;
        busy += MAX(0, MIN(slot + REQUIREMENT_LENGTH, start + span) - MAX(slot, start));
    }
    return busy;
}

static bool has_moved(const siege *self) { return self->game.player.outcome.totals.moves != 0; }

/*
 * Gives the window one task for every 2 * gamma lengths. The witness puts one in each such stretch,
 * `step` - 1/2 lengths in, so that the two halves of every window are equally dense.
 */
static bool fill_window(siege *self, uint32_t step)
{
    oracle_time stretch = 2 * (oracle_time)self->gamma * REQUIREMENT_LENGTH;
    oracle_time offset = step * REQUIREMENT_LENGTH - 1 - self->variant->packs_witness;
    oracle_time end = self->start + self->span;
    for (oracle_time from = self->start; from < end && !has_moved(self); from += stretch) {
        if (!self->spreads) {
            if (!requirement_insert(self->finding, &self->game, self->start, end)) {
                return false;
            }
        } else if (!driver_load(&self->game, self->start, end, (oracle_place){from + offset, 0})) {
            claim_because(self->finding, CLAIM_UNDECIDED, "The witness's slots were refused.");
            return false;
        }
    }
    return true;
}

static void lay_siege(siege *self)
{
    uint32_t steps = 2 * self->gamma - 1;
    self->span = (oracle_time)self->gamma * REQUIREMENT_LENGTH << steps;
    for (uint32_t step = 1; step <= steps; step++) {
        if (!fill_window(self, step) || has_moved(self)) {
            return;
        }
        self->span /= 2;
        oracle_time left = busy_ticks(&self->game, self->start, self->span);
        oracle_time right = busy_ticks(&self->game, self->start + self->span, self->span);
        bool goes_right = self->variant->contrary ? right < left : right > left;
        self->start += goes_right ? self->span : 0;
        self->last_busy = goes_right ? right : left;
        bool dense = self->last_busy * 2 * self->gamma >= step * self->span;
        if (!claim_expect(self->finding, dense ? ORACLE_YES : ORACLE_NO,
                          "step %u leaves a density of at least %u/%u", step, step,
                          2 * self->gamma)) {
            return;
        }
    }
    requirement_insert(self->finding, &self->game, self->start, self->start + self->span);
}

bool requirement_siege_trace(const reslot_allocator *allocator, uint32_t gamma, oracle_trace *trace)
{
    subject *opponent = subject_new_builtin(allocator, NULL);
    siege self = {claim_finding_new(), &(requirement_variant){0}, .gamma = gamma};
    driver_init(&self.game, opponent, PLAY_CHECKED, REQUIREMENT_LENGTH, 1);
    lay_siege(&self);
    bool finished = has_moved(&self);
    *trace = driver_take_trace(&self.game);
    driver_clear(&self.game);
    claim_finding_free(self.finding);
    opponent->destroy(opponent);
    return finished;
}

/* The printed proof says that the last window is full before the last insertion. */
static void judge_witness(const siege *self)
{
    if (self->last_busy < self->span) {
        claim_conclude(self->finding, CLAIM_ERRATUM);
        claim_evidence(self->finding, &self->game.trace, self->game.player.subject->name,
                       "a schedule that leaves the last window part free");
        if (self->gamma <= 2) {
            claim_note(self->finding,
                       "The proof says that the last window reaches density 1. At gamma %u an "
                       "allocator that spreads its tasks holds it to %" PRId64 "/%" PRId64
                       ". Less than one length is free, so the theorem stands.",
                       self->gamma, self->last_busy, self->span);
        }
    }
}

static void play(const claim_run *run, claim_finding *finding, const reslot_allocator *allocator,
                 uint32_t gamma, bool spreads)
{
    subject *opponent = subject_new_builtin(allocator, NULL);
    siege self = {finding, requirement_variant_of(run), .gamma = gamma, .spreads = spreads};
    driver_init(&self.game, opponent, PLAY_CHECKED, REQUIREMENT_LENGTH, 1);
    lay_siege(&self);
    const play_totals *totals = &self.game.player.outcome.totals;
    bool forced = totals->moves > self.variant->extra_moves &&
                  totals->accepted <= UINT64_C(1) << (2 * gamma - 1);
    /* Insertions only lower gamma, so the last instance speaks for all. */
    if (!claim_stopped(finding) &&
        requirement_expect_gamma(finding, &self.game, gamma + self.variant->extra_gamma) &&
        claim_expect(finding, forced ? ORACLE_YES : ORACLE_NO,
                     "the adversary forces a move on %s at gamma %u", allocator->name, gamma) &&
        spreads) {
        judge_witness(&self);
    }
    if (claim_stopped(finding)) {
        claim_evidence(finding, &self.game.trace, allocator->name, "the adversary's play");
    }
    claim_count(finding, "plays", 1);
    driver_clear(&self.game);
    opponent->destroy(opponent);
}

static void check(const claim_run *run, claim_finding *finding)
{
    uint32_t most_gamma = (uint32_t)claim_scaled(run, 2, 6, 8);
    uint32_t most_game_gamma = (uint32_t)claim_scaled(run, 1, 2, 2);
    claim_scope(finding,
                "the paper's adversary for gamma 1 to %u, against each allocator that fits and "
                "one that spreads its tasks ({plays} plays); by the game, every allocator for "
                "gamma up to %u",
                most_gamma, most_game_gamma);
    for (uint32_t gamma = 1; gamma <= most_gamma && !claim_stopped(finding); gamma++) {
        const reslot_allocator *allocator;
        for (size_t row = 0; (allocator = reslot_allocator_at(row)) != NULL; row++) {
            if (requirement_fits(allocator, gamma, (gamma & (gamma - 1)) == 0)) {
                play(run, finding, allocator, gamma, false);
            }
        }
        play(run, finding, reslot_allocator_at(0), gamma, true);
        claim_progress(run, gamma, most_gamma + 1);
    }
    /* The paper's horizon holds no more than its 2^(2 * gamma - 1) tasks. */
    uint32_t moves = 1 + requirement_variant_of(run)->extra_moves;
    for (uint32_t gamma = 1; gamma <= most_game_gamma; gamma++) {
        game_rules rules = {gamma << (2 * gamma - 1), 1, true, false, {gamma, 1}};
        requirement_expect_game(finding, &rules, moves);
    }
    requirement_expect_game(finding, &(game_rules){8, 1, true, true, {2, 1}}, moves);
    if (!claim_stopped(finding)) {
        claim_note(finding, "With deletions, [0, 8] already forces a move at gamma 2.");
    }
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_reallocation_requirement = {
    .name = "reallocation-requirement",
    .source = "Reallocation Requirement",
    .statement = "For every whole gamma and every allocator, some 2^(2 gamma - 1) insertions keep "
                 "that gamma and still force a move. Their windows are aligned when gamma is a "
                 "power of two.",
    .recorded = CLAIM_ERRATUM,
    .check = check,
};
