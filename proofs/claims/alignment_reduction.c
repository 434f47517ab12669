/* The Alignment Reduction. A test's variant is an alignment_rules. */
#include "fuzz/properties/lemmas/alignment.h"
#include "proofs/claim.h"

#include <inttypes.h>

enum { MOST_TASKS = 3, SAMPLES_PER_UNIT = 500 };

typedef struct survey {
    const claim_run *run;
    claim_finding *finding;
    oracle_time horizon;
    oracle_task tasks[ALIGNMENT_TASKS_MAX];
    uint64_t instances;
} survey;

static void check_instance(const survey *self, size_t count, uint32_t rightmost)
{
    const void *variant = self->run->variant;
    const alignment_outcome outcome = lemma_alignment_reduction(
        self->tasks, count, rightmost, variant != NULL ? variant : &alignment_as_printed);
    if (outcome.holds == ORACLE_YES) {
        return;
    }
    claim_expect(self->finding, outcome.holds, "the Alignment Reduction: %s", outcome.why);
    oracle_trace trace;
    oracle_trace_init(&trace, self->tasks[0].length, 1);
    for (size_t index = 0; index < count; index++) {
        oracle_trace_insert(&trace, index, self->tasks[index].start, self->tasks[index].end);
    }
    claim_evidence(self->finding, &trace, NULL, "the instance before aligning");
    oracle_trace_clear(&trace);
}

/* Windows are taken in this order, so that each instance comes once. */
static bool next_window(oracle_task *task, oracle_time horizon)
{
    if (task->end++ == horizon) {
        task->end = ++task->start + 1;
    }
    return task->start < horizon;
}

/* Checks the first `count` tasks, then every instance that adds later windows to them. */
static void check_extensions(survey *self, size_t count)
{
    self->instances++;
    check_instance(self, count, 0);
    check_instance(self, count, UINT32_MAX);
    if (count == MOST_TASKS) {
        return;
    }
    self->tasks[count] = self->tasks[count - 1];
    do {
        check_extensions(self, count + 1);
    } while (!claim_stopped(self->finding) && next_window(&self->tasks[count], self->horizon));
}

static void check(const claim_run *run, claim_finding *finding)
{
    survey self = {run, finding, .horizon = (oracle_time)claim_scaled(run, 4, 20, 40)};
    const uint64_t units = claim_scaled(run, 2, 400, 10000);
    claim_scope(finding,
                "every instance of up to %d tasks with whole windows in [0, %" PRId64 "] "
                "({instances}), aligned leftmost and rightmost; {samples} sampled, of up to %d",
                MOST_TASKS, self.horizon, ALIGNMENT_TASKS_MAX);
    uint64_t unit = 0;
    self.tasks[0] = (oracle_task){0, 1, 1};
    do {
        if (claim_owns(run, unit++)) {
            check_extensions(&self, 1);
        }
    } while (!claim_stopped(finding) && next_window(&self.tasks[0], self.horizon));
    claim_count(finding, "instances", self.instances);
    for (unit = 0; unit < units; unit++) {
        dice source = claim_dice(run, unit);
        const int wanted = claim_owns(run, unit) ? SAMPLES_PER_UNIT : 0;
        for (int sample = 0; sample < wanted && !claim_stopped(finding); sample++) {
            const size_t count = alignment_roll_instance(&source, self.tasks);
            check_instance(&self, count, (uint32_t)dice_below(&source, UINT64_C(1) << count));
            claim_count(finding, "samples", 1);
        }
        claim_progress(run, unit, units);
    }
    claim_conclude(finding, CLAIM_HOLDS);
}

const claim claim_alignment_reduction = {
    .name = "alignment-reduction",
    .source = "Alignment Reduction",
    .statement = "When gamma is a power of two, aligning the windows of a 4 gamma-underallocated "
                 "instance leaves it gamma-underallocated.",
    .recorded = CLAIM_HOLDS,
    .theorem = "alignment_reduction",
    .splits = true,
    .check = check,
};
