/* The reduction from p processors to one, which shrinks tasks to 1/k for k = floor((p + 1)/2). */
#include "proofs/claims/multi_reduction.h"

#include "fuzz/generate/generate.h"
#include "fuzz/generate/instances.h"
#include "fuzz/play/player.h"
#include "proofs/family.h"

#include <inttypes.h>

enum { MOST_PROCESSORS = 9, MOST_TASKS = 16, OPERATIONS = 120, INSTANCES_A_TRACE = 20 };

typedef struct reduction_check {
    reduction_variant variant;
    claim_finding *finding;
    uint32_t processors;
    uint32_t lanes; /* the paper's k */
} reduction_check;

static void offer_instance(claim_finding *finding, const oracle_instance *instance)
{
    oracle_trace trace;
    oracle_trace_init(&trace, instance->tasks[0].length, instance->processors);
    for (size_t index = 0; index < instance->count; index++) {
        oracle_trace_insert(&trace, index, instance->tasks[index].start,
                            instance->tasks[index].end);
    }
    claim_evidence(finding, &trace, NULL, "a sampled instance, which --out saves");
    oracle_trace_clear(&trace);
}

/* In ticks k times as fine, so that the shrunk task keeps its number of ticks. */
static bool reduced_gamma(const oracle_instance *instance, mpq_ptr gamma)
{
    const oracle_time lanes = (instance->processors + 1) / 2;
    oracle_task tasks[MOST_TASKS];
    for (size_t index = 0; index < instance->count; index++) {
        const oracle_task *task = &instance->tasks[index];
        tasks[index] = (oracle_task){lanes * task->start,
                                     lanes * task->end - (lanes - 1) * task->length, task->length};
    }
    return oracle_gamma(&(oracle_instance){tasks, instance->count, 1}, NULL, gamma);
}

/* The formula is gamma >= (k eps + 1)/p, which for odd p is the paper's. The rule is gamma >=
 * eps/2. */
static bool compare_gammas(const reduction_check *self, mpq_srcptr slack, mpq_srcptr reduced)
{
    mpq_t formula;
    mpq_t rule;
    mpq_inits(formula, rule, NULL);
    mpq_set(formula, slack);
    mpz_mul_ui(mpq_numref(formula), mpq_numref(formula), self->lanes);
    mpz_add(mpq_numref(formula), mpq_numref(formula), mpq_denref(formula));
    mpz_mul_ui(mpq_denref(formula), mpq_denref(formula), self->processors);
    mpq_canonicalize(formula);
    mpq_div_2exp(rule, slack, self->variant.rule_without_factor ? 0 : 1);
    claim_count(self->finding, "instances", 1);
    claim_count(self->finding, "tight", mpq_equal(formula, reduced) != 0);
    const bool kept = claim_expect(self->finding, family_truth(mpq_cmp(reduced, formula) >= 0),
                                   "the reduced instance has the slack of the formula") &&
                      claim_expect(self->finding, family_truth(mpq_cmp(reduced, rule) >= 0),
                                   "2 gamma + 1 leaves gamma after the reduction");
    mpq_clears(formula, rule, NULL);
    return kept;
}

static void check_slack(const reduction_check *self, dice *source)
{
    oracle_task tasks[MOST_TASKS];
    const instance_class kind = (instance_class)dice_below(source, INSTANCE_UNEQUAL);
    const size_t count = 1 + dice_below(source, MOST_TASKS);
    const oracle_instance instance = instance_roll(source, kind, count, self->processors, tasks);
    const oracle_time stretch = dice_between(source, 1, 4);
    for (size_t index = 0; index < count; index++) {
        tasks[index].start *= stretch;
        tasks[index].end *= stretch;
    }
    mpq_t slack;
    mpq_t reduced;
    mpq_inits(slack, reduced, NULL);
    bool decided = oracle_gamma(&instance, NULL, slack);
    mpz_sub(mpq_numref(slack), mpq_numref(slack), mpq_denref(slack));
    if (decided && mpq_sgn(slack) >= 0) {
        decided = reduced_gamma(&instance, reduced);
        if (decided && !compare_gammas(self, slack, reduced)) {
            offer_instance(self->finding, &instance);
        }
    }
    claim_expect(self->finding, decided ? ORACLE_YES : ORACLE_UNDECIDED, "the slack formula holds");
    mpq_clears(slack, reduced, NULL);
}

static play_outcome play_reduced(const reduction_check *self, const char *allocator,
                                 const oracle_trace *trace)
{
    subject *played = subject_new_builtin(reslot_allocator_named(allocator), NULL);
    played->promise.reduced = !self->variant.full_promise;
    const play_outcome outcome = play_trace(played, trace);
    played->destroy(played);
    const oracle_ruling ruling = outcome.verdict.ruling;
    if (ruling != ORACLE_KEPT) {
        claim_because(self->finding, ruling == ORACLE_BROKEN ? CLAIM_REFUTED : CLAIM_UNDECIDED,
                      "The referee did not pass the reduction on the property '%s'.",
                      oracle_property_name(outcome.verdict.property));
        claim_evidence(self->finding, trace, allocator, "%s", outcome.verdict.detail);
    }
    return outcome;
}

static void check_validity(const reduction_check *self, dice *source)
{
    const char *allocator = dice_one_in(source, 2) ? "fa" : "ordered";
    const trace_recipe recipe = {.allocator = reslot_allocator_named(allocator),
                                 .processors = self->processors,
                                 .operations = OPERATIONS};
    oracle_trace trace;
    generate_trace(source, &recipe, &trace);
    claim_count(self->finding, "operations", play_reduced(self, allocator, &trace).totals.steps);
    oracle_trace_clear(&trace);
}

/* The example of the limit, whose p tasks are all accepted exactly when eps >= (p - 1)/k. */
static void check_limit(const reduction_check *self, uint64_t percent)
{
    const construction_parameters given = {
        .eps = {percent * (self->processors - 1), UINT64_C(100) * self->lanes},
        .processors = self->processors};
    family_member member;
    if (!family_member_init(&member, &construction_reduction_limit, &given, &(claim_run){0},
                            self->finding)) {
        return;
    }
    const bool refused = play_reduced(self, "fa", &member.trace).totals.refused > 0;
    if (!claim_stopped(self->finding) && family_expect_slack(&member, FAMILY_AFTER_INSERTIONS) &&
        claim_expect(self->finding, family_truth(refused == (percent < 100)),
                     "the limit is at (p - 1)/k in `%s`", member.command) &&
        refused &&
        given.eps.numerator * (self->processors + 1) >
            2 * given.eps.denominator * (self->processors - 1)) {
        claim_note(self->finding,
                   "The Summary's threshold of 2(p - 1)/(p + 1) is for odd p only: for even p the "
                   "reduction refuses feasible insertions until eps reaches 2(p - 1)/p.");
        family_exhibit(&member, "fa");
    }
    family_member_clear(&member);
}

static void check(const claim_run *run, claim_finding *finding)
{
    const uint64_t units = claim_scaled(run, 8, 2000, 100000);
    reduction_check self = {.finding = finding};
    if (run->variant != NULL) {
        self.variant = *(const reduction_variant *)run->variant;
    }
    for (uint64_t unit = 0; unit < units && !claim_stopped(finding); unit++) {
        if (!claim_owns(run, unit)) {
            continue;
        }
        claim_progress(run, unit, units);
        self.processors = 2 + (uint32_t)(unit % (MOST_PROCESSORS - 1));
        self.lanes = (self.processors + 1) / 2 + self.variant.extra_lanes;
        if (unit < MOST_PROCESSORS - 1) {
            check_limit(&self, 99);
            check_limit(&self, 100);
        }
        dice source = claim_dice(run, unit);
        check_validity(&self, &source);
        for (size_t sample = 0; sample < INSTANCES_A_TRACE; sample++) {
            check_slack(&self, &source);
        }
    }
    claim_scope(finding,
                "2 <= p <= %d: {operations} sampled operations under the referee; the formula and "
                "the rule on {instances} sampled instances, {tight} of them tight; the limit's "
                "example at 99%% and 100%% of (p - 1)/k",
                MOST_PROCESSORS);
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_multi_reduction = {
    .name = "multi-reduction",
    .source = "Multiple processors: Reduction to one processor",
    .statement = "Shrinking tasks to 1/k, for k = floor((p + 1)/2), turns any one-processor "
                 "allocator into a valid one for p. For odd p it leaves a slack of at least "
                 "(eps (p + 1) - 2(p - 1))/2p, so 2 gamma + 1 serves where gamma did. It cannot "
                 "take p tasks in one window unless eps >= (p - 1)/k.",
    .recorded = CLAIM_HOLDS,
    .splits = true,
    .check = check,
};
