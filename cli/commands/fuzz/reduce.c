#include "cli/commands/fuzz/reduce.h"

#include "cli/output.h"
#include "cli/worker.h"
#include "fuzz/engine/generated.h"
#include "fuzz/play/shrink/shrink.h"

/* Tenths of the time at which each stage ends: shrinking, finding again, and shrinking again. */
enum { FIRST_TENTHS = 3, SEARCH_TENTHS = 7, ALL_TENTHS = 10 };

enum {
    FEW_STATEMENTS = 5,
    TINY_TRIES = 600,
    TINY_FINDS = 8,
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

/* Makes an episode, and shrinks it for a tenth of the time if it fails. True if it does. */
static bool try_episode(trial *self, dice *source, const swarm_request *request, shrink_goal *goal,
                        oracle_trace *best)
{
    oracle_trace candidate;
    swarm_generate(source, request, &candidate);
    shrink_goal same = *goal;
    self->deadline = MIN(after_tenths(self, g_get_monotonic_time(), 1),
                         after_tenths(self, self->began, SEARCH_TENTHS));
    const bool fails = shrink_toward(&same, &candidate);
    if (fails && candidate.count < best->count) {
        oracle_trace_clear(best);
        *best = candidate;
        *goal = same;
    } else {
        oracle_trace_clear(&candidate);
    }
    return fails;
}

static bool has_time_to_search(const trial *self)
{
    return !campaign_interrupted() &&
           g_get_monotonic_time() < after_tenths(self, self->began, SEARCH_TENTHS);
}

/* First a fixed number of tiny episodes, which may reach the fault another way. Then larger ones.
 */
static void find_again(trial *self, shrink_goal *goal, oracle_trace *best)
{
    const campaign_plan *plan = self->plan;
    const oracle_promise promise = subject_choice_promise(&plan->choice);
    swarm_request request = generated_request(&plan->choice, &promise, (uint32_t)plan->processors,
                                              plan->given.library != NULL);
    dice source = dice_from_seed(plan->seed);
    request.operations = generated_size(GENERATED_TINY);
    for (int tries = 0, finds = 0; tries < TINY_TRIES && finds < TINY_FINDS &&
                                   best->count > FEW_STATEMENTS && has_time_to_search(self);
         tries++) {
        finds += try_episode(self, &source, &request, goal, best);
    }
    while (!goal->plain && best->count > TANGLED_STATEMENTS && has_time_to_search(self)) {
        request.operations = 2 * best->count / (uint64_t)dice_size(&source, RANGE_OF_SIZES);
        request.focus = (swarm_focus)dice_below(&source, FOCUSES);
        try_episode(self, &source, &request, goal, best);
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
    const bool complete = !self.stopped;
    const size_t count = trace->count;
    if (fails && reused != NULL) {
        find_again(&self, &goal, trace);
    }
    if (complete && trace->count == count) {
        return fails ? REDUCTION_COMPLETE : REDUCTION_PASSES;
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
