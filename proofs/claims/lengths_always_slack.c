/*
 * Unequal lengths with slack throughout. The adversary adapts: it claims the block that is densest
 * in the allocator's schedule. So the check puts it to many schedules of the unit tasks.
 */
#include "proofs/family.h"

#include <inttypes.h>

/* The unit tasks, followed by a copy of the long task for each processor. */
typedef struct contest {
    const family_member *member;
    oracle_task *tasks;
    oracle_place *places;
    size_t units;
    uint32_t copies;
    oracle_time length, block, horizon;
    uint64_t least_moves;
} contest;

static oracle_time densest_block(const contest *self)
{
    oracle_time densest = 0;
    oracle_time most = 0;
    for (oracle_time start = 0; start < self->horizon; start += self->block) {
        oracle_time load = 0;
        for (size_t unit = 0; unit < self->units; unit++) {
            const oracle_time slot = self->places[unit].slot;
            load += MAX(0, MIN(slot + self->length, start + self->block) - MAX(slot, start));
        }
        densest = load > most ? start : densest;
        most = MAX(most, load);
    }
    return densest;
}

/* The oracle takes one new task. The other copies come with no valid place, and so count as moves.
 */
static bool strike(const contest *self)
{
    const oracle_time start = densest_block(self);
    const size_t count = self->units + self->copies;
    for (size_t copy = self->units; copy < count; copy++) {
        self->tasks[copy].start = start;
        self->tasks[copy].end = start + self->block;
        self->places[copy] = (oracle_place){.slot = -self->horizon};
    }
    const oracle_instance instance = {self->tasks, count, self->copies};
    oracle_moves fewest = {0};
    const oracle_truth answer =
        oracle_fewest_moves(&instance, self->places, count - 1, &family_patience, &fewest, NULL);
    claim_count(self->member->finding, "schedules", 1);
    return claim_expect(self->member->finding,
                        family_at_least(answer, fewest, self->least_moves + self->copies - 1),
                        "claiming the densest block of `%s` forces %" PRIu64 " moves",
                        self->member->command, self->least_moves);
}

/* The units are alike, so it is enough to take them in order of processor and slot. */
static bool strike_all_from(const contest *self, size_t unit, oracle_place place)
{
    if (unit == self->units) {
        return strike(self);
    }
    for (; place.processor < self->copies; place.processor++, place.slot = 0) {
        for (; place.slot + self->length <= self->horizon; place.slot++) {
            self->places[unit] = place;
            if (!strike_all_from(self, unit + 1,
                                 (oracle_place){place.slot + self->length, place.processor})) {
                return false;
            }
        }
    }
    return true;
}

/* Units spread evenly, which keeps the densest block lightest, and then are jolted a little. */
static bool strike_sample(const contest *self, dice *source, oracle_time jolt)
{
    const oracle_time each = (oracle_time)(self->units / self->copies);
    for (size_t unit = 0; unit < self->units; unit++) {
        const oracle_time rank = (oracle_time)unit % each;
        const oracle_time earliest = rank > 0 ? self->places[unit - 1].slot + self->length : 0;
        const oracle_time wanted = rank * self->horizon / each + dice_between(source, -jolt, jolt);
        self->places[unit] =
            (oracle_place){CLAMP(wanted, earliest, self->horizon - (each - rank) * self->length),
                           (uint32_t)(unit / (size_t)each)};
    }
    return strike(self);
}

static contest contest_of(const family_member *member, const construction_parameters *given)
{
    const oracle_statement *statements = member->trace.statements;
    const oracle_task claimed = statements[member->trace.count - 1].task;
    contest self = {.member = member,
                    .copies = (uint32_t)given->processors,
                    .length = member->trace.length,
                    .block = claimed.end - claimed.start,
                    .horizon = claimed.end};
    const uint64_t blocks = (uint64_t)(self.horizon / self.block);
    self.units = self.copies * (blocks - 1) * given->size;
    self.tasks = g_new(oracle_task, self.units + self.copies);
    self.places = g_new(oracle_place, self.units + self.copies);
    for (size_t index = 0; index < self.units + self.copies; index++) {
        self.tasks[index] = statements[index + 1].task;
    }

    /* p (2 - gamma - r) r k, where r = 1/blocks and r k is the size, against p (2 - gamma)^2 k/6.
     */
    const uint64_t unit = given->eps.denominator;
    const uint64_t shortfall = unit - given->eps.numerator;
    const uint64_t overload = shortfall * blocks - unit;
    claim_expect(member->finding,
                 family_truth(6 * overload * unit >= shortfall * shortfall * blocks * blocks),
                 "the overload in `%s` is at least (2 - gamma)^2 k/6", member->command);
    self.least_moves = (self.copies * given->size * overload - 1) / (unit * blocks) + 1 +
                       member->boast.extra_moves;
    return self;
}

/* Tries every schedule when `samples` is 0. */
static void examine(const construction_parameters *given, uint64_t samples, const claim_run *run,
                    claim_finding *finding)
{
    family_member member;
    if (claim_stopped(finding) ||
        !family_member_init(&member, &construction_lengths_always_slack, given, run, finding)) {
        return;
    }
    contest self = contest_of(&member, given);
    bool going = family_expect_slack(&member, FAMILY_AFTER_INSERTIONS) &&
                 (samples > 0 || strike_all_from(&self, 0, (oracle_place){0}));
    for (uint64_t sample = 0; going && sample < samples; sample++) {
        dice source = claim_dice(run, sample);
        going = strike_sample(&self, &source, MIN((oracle_time)sample, self.block));
    }
    if (going && given->size > 1 && given->eps.numerator > 0) {
        family_exhibit(&member, NULL);
    }
    claim_most(finding, "tasks", self.units + self.copies);
    g_free(self.places);
    g_free(self.tasks);
    family_member_clear(&member);
}

static void check(const claim_run *run, claim_finding *finding)
{
    static const oracle_ratio slacks[] = {{0, 1}, {1, 4}, {1, 3}, {1, 2}, {2, 3}};
    const uint64_t slack_count = claim_scaled(run, 2, G_N_ELEMENTS(slacks), G_N_ELEMENTS(slacks));
    const uint64_t most_size = claim_scaled(run, 2, 6, 8);
    const uint64_t samples = claim_scaled(run, 2, 20, 200);
    for (size_t index = 0; index < slack_count; index++) {
        claim_progress(run, index, slack_count);
        construction_parameters given = {.eps = slacks[index], .size = 1, .processors = 1};
        examine(&given, 0, run, finding);
        for (given.processors = 1; given.processors <= 2; given.processors++) {
            for (given.size = 1; given.size * given.processors <= most_size; given.size++) {
                examine(&given, samples, run, finding);
            }
        }
    }
    claim_scope(finding,
                "%" PRIu64 " values of gamma, p <= 2 and r k p <= %" PRIu64
                ", with n <= {tasks}: the "
                "adversary against {schedules} schedules, all on the grid for r k = p = 1, and "
                "otherwise sampled",
                slack_count, most_size);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_lengths_always_slack = {
    .name = "lengths-always-slack",
    .source = "Variable task lengths, second example",
    .statement = "With unequal lengths and any gamma < 2, an adversary can keep that gamma "
                 "throughout, among fewer than k unit tasks, and force (2 - gamma)^2 k/6 moves at "
                 "each insertion. With p copies on p processors it forces p times as many.",
    .recorded = CLAIM_HOLDS,
    .check = check,
};
