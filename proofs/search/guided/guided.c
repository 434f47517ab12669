#include "proofs/search/guided/guided.h"

#include <time.h>

/* Operations with no gain after which shortening ends. Each comes to some seconds. */
enum { MODEL_PATIENCE = 30000000, LINKED_PATIENCE = 2000000, OUTSIDE_PATIENCE = 200000 };

typedef struct search {
    const guided_options *options;
    bool shortening;
} search;

const char *guided_objection(const guided_options *options)
{
    if (options->horizon < 2 || options->horizon > ATTACK_HORIZON_MAX) {
        return "the guided search takes a horizon from 2 to 32768";
    }
    const oracle_ratio gamma = conjecture_apply(&options->choice.terms.conjecture,
                                                subject_promise_of(options->choice.allocator))
                                   .gamma;
    if (gamma.numerator > options->horizon * gamma.denominator) {
        return "the promise covers no task in a horizon that is less than its gamma";
    }
    return options->processors > terms_limit(&options->choice.terms, DIMENSION_PROCESSORS)
               ? "the allocator's own options allow fewer processors"
               : NULL;
}

static uint64_t cpu_milliseconds(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

static bool interrupts(void *context, const attack_report *so_far)
{
    const search *self = context;
    const guided_options *options = self->options;
    const bool outrun =
        options->found != NULL && *options->found && !self->shortening && options->steps == 0;
    return outrun || (options->limits != NULL && !watch_going(options->limits, so_far->steps, 0));
}

/* The model knows VA only as the library has it, at a gamma of 2 or more. */
static const oracle_va_model *model_for(const guided_options *options, const subject *played)
{
    const oracle_promise *promise = &played->promise;
    const bool as_built = subject_choice_is_builtin(&options->choice) &&
                          promise->gamma.numerator >= 2 * promise->gamma.denominator &&
                          promise->most_moves >= 1 && played->terms.skipped == 0;
    return as_built && !options->through_library ? oracle_va_model_named(played->name) : NULL;
}

static uint64_t patience_for(const guided_options *options, const oracle_va_model *model)
{
    if (options->patience != 0) {
        return options->patience;
    }
    return model != NULL                             ? MODEL_PATIENCE
           : options->choice.outside.command != NULL ? OUTSIDE_PATIENCE
                                                     : LINKED_PATIENCE;
}

/* A fresh subject plays it, as `reslot replay` will. What came after the failure is cut off. */
static bool confirm(const guided_options *options, guided_result *result)
{
    subject *fresh = subject_choice_new(&options->choice);
    result->played = play_trace(fresh, &result->trace);
    fresh->destroy(fresh);
    if (result->played.verdict.ruling != ORACLE_BROKEN) {
        return false;
    }
    result->trace.count = result->played.totals.steps + 1;
    return true;
}

guided_result guided_search(const guided_options *options)
{
    const uint64_t began = cpu_milliseconds();
    search self = {.options = options};
    subject *played = subject_choice_new(&options->choice);
    const oracle_va_model *model = model_for(options, played);
    attack *hunt = attack_new(played, &(attack_options){.horizon = options->horizon,
                                                        .processors = options->processors,
                                                        .seed = options->seed,
                                                        .interrupts = interrupts,
                                                        .context = &self,
                                                        .model = model});
    guided_result result = {0};
    self.shortening =
        attack_run(hunt, options->steps != 0 ? options->steps : UINT64_MAX, &result.trace);
    result.report = *attack_report_of(hunt);
    if (self.shortening) {
        if (options->found != NULL) {
            *options->found = true;
        }
        if (!options->unshrunk) {
            attack_shorten(hunt, patience_for(options, model), &result.trace);
        }
        result.outcome = confirm(options, &result) ? GUIDED_BROKEN : GUIDED_UNCONFIRMED;
    } else {
        oracle_trace_init(&result.trace, 1, 1);
        result.outcome = result.report.unrepeated != 0 ? GUIDED_UNCONFIRMED : GUIDED_NOTHING;
    }
    attack_free(hunt);
    played->destroy(played);
    result.cpu_milliseconds = cpu_milliseconds() - began;
    return result;
}
