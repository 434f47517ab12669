#include "cli/commands/fuzz/reduce.h"

#include "cli/output.h"
#include "cli/worker.h"
#include "fuzz/engine/generated.h"
#include "fuzz/play/shrink/shrink.h"

/* Tenths of the time at which each stage ends: shrinking, finding again, and shrinking again. */
enum {
    FIRST_TENTHS = 3,
    SEARCH_TENTHS = 7,
    ALL_TENTHS = 10,
    TANGLED_STATEMENTS = 64,
    RANGE_OF_SIZES = 32
};

typedef struct trial {
    const campaign_plan *plan;
    gint64 began, deadline;
    bool stopped;
} trial;

static gint64 after_tenths(const trial *self, gint64 from, int tenths)
{
    return from + (gint64)self->plan->shrinking_milliseconds * 100 * tenths;
}

static bool must_stop(const oracle_trace *candidate, void *context)
{
    trial *self = context;
    cli_progress("shrinking: trying %zu statements", candidate->count);
    self->stopped = campaign_interrupted() || g_get_monotonic_time() > self->deadline;
    return self->stopped;
}

/* Each failure found gets a tenth of the time, and replaces `best` if that makes it smaller. */
static void find_again(trial *self, shrink_goal *goal, oracle_trace *best)
{
    const campaign_plan *plan = self->plan;
    const gint64 end = after_tenths(self, self->began, SEARCH_TENTHS);
    const oracle_promise promise = subject_choice_promise(&plan->choice);
    swarm_request request = generated_request(&plan->choice, &promise, (uint32_t)plan->processors,
                                              plan->given.library != NULL);
    dice source = dice_from_seed(plan->seed);
    while (!goal->plain && best->count > TANGLED_STATEMENTS && !campaign_interrupted() &&
           g_get_monotonic_time() < end) {
        request.operations = 2 * best->count / (uint64_t)dice_size(&source, RANGE_OF_SIZES);
        request.focus = (swarm_focus)dice_below(&source, FOCUSES);
        oracle_trace candidate;
        swarm_generate(&source, &request, &candidate);
        shrink_goal same = *goal;
        self->deadline = MIN(after_tenths(self, g_get_monotonic_time(), 1), end);
        if (shrink_toward(&same, &candidate) && candidate.count < best->count) {
            oracle_trace_clear(best);
            *best = candidate;
            *goal = same;
        } else {
            oracle_trace_clear(&candidate);
        }
    }
}

reduction reduce_broken(const campaign_plan *plan, subject *reused, oracle_property property,
                        oracle_trace *trace)
{
    trial self = {.plan = plan, .began = g_get_monotonic_time()};
    shrink_goal goal = {.reused = reused,
                        .choice = &plan->choice,
                        .property = property,
                        .processors = (uint32_t)plan->processors,
                        .must_stop = must_stop,
                        .context = &self};
    self.deadline = after_tenths(&self, self.began, FIRST_TENTHS);
    const bool fails = shrink_toward(&goal, trace);
    if (!self.stopped && (!fails || goal.plain || trace->count <= TANGLED_STATEMENTS)) {
        return fails ? REDUCTION_COMPLETE : REDUCTION_PASSES;
    }
    if (fails && reused != NULL) {
        find_again(&self, &goal, trace);
    }
    self.deadline = after_tenths(&self, self.began, ALL_TENTHS);
    const bool still_fails = shrink_toward(&goal, trace);
    return self.stopped           ? REDUCTION_CUT_SHORT
           : fails || still_fails ? REDUCTION_COMPLETE
                                  : REDUCTION_PASSES;
}

static bool crashes(const campaign_plan *plan, const oracle_trace *trace)
{
    corpus_header header = subject_choice_header(&plan->choice);
    g_strlcpy(header.guards, "a crash", sizeof header.guards);
    GByteArray *bytes = corpus_trace_bytes(&header, trace);
    const worker_result result = worker_run(plan->target, "", bytes);
    g_byte_array_unref(bytes);
    g_free(result.log);
    return result.ended && !result.passed;
}

static shrink_answer still_crashes(const oracle_trace *candidate, void *context)
{
    const trial *self = context;
    if (must_stop(candidate, context)) {
        return SHRINK_STOP;
    }
    return crashes(self->plan, candidate) ? SHRINK_FAILS : SHRINK_PASSES;
}

reduction reduce_crash(const campaign_plan *plan, oracle_trace *trace)
{
    if (campaign_interrupted() || !crashes(plan, trace)) {
        return REDUCTION_PASSES;
    }
    trial self = {.plan = plan};
    self.deadline = after_tenths(&self, g_get_monotonic_time(), ALL_TENTHS);
    shrink_trace(trace, still_crashes, &self);
    return self.stopped ? REDUCTION_CUT_SHORT : REDUCTION_COMPLETE;
}
