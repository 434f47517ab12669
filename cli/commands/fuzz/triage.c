#include "cli/commands/fuzz/triage.h"

#include "cli/output.h"
#include "cli/worker.h"
#include "fuzz/play/admissible.h"
#include "fuzz/play/failure.h"
#include "fuzz/play/shrink/shrink.h"

#include <errno.h>

enum { LEAST_HASTY_MILLISECONDS = 500 };

typedef struct trial {
    const campaign_plan *plan;
    cli_subject_choice choice;
    subject *reused; /* null to start a fresh one for each candidate */
    oracle_property property;
    gint64 began;
} trial;

static corpus_header header_of(const cli_subject_choice *choice)
{
    corpus_header header = subject_choice_header(choice);
    g_strlcpy(header.guards, "a crash", sizeof header.guards);
    return header;
}

static uint64_t steps_in(const oracle_trace *trace)
{
    uint64_t steps = 0;
    for (size_t index = 0; index < trace->count; index++) {
        steps += trace->statements[index].verb != ORACLE_BEGIN;
    }
    return steps;
}

static play_outcome play_afresh(const cli_subject_choice *choice, const oracle_trace *trace)
{
    subject *fresh = cli_subject_new(choice);
    const play_outcome outcome = play_trace(fresh, trace);
    fresh->destroy(fresh);
    return outcome;
}

static bool breaks(const play_outcome *outcome, oracle_property property)
{
    return outcome->verdict.ruling == ORACLE_BROKEN && outcome->verdict.property == property;
}

static bool must_stop(const trial *self, const oracle_trace *candidate)
{
    cli_progress("shrinking: trying %zu statements", candidate->count);
    const uint64_t spent = (uint64_t)(g_get_monotonic_time() - self->began) / 1000;
    return campaign_interrupted() || spent > self->plan->shrinking_milliseconds;
}

static bool keeps_processors(const campaign_plan *plan, const oracle_trace *candidate)
{
    bool kept = true;
    for (size_t index = 0; plan->processors != 0 && index < candidate->count; index++) {
        const oracle_statement *statement = &candidate->statements[index];
        kept &= statement->verb != ORACLE_BEGIN || statement->processors == plan->processors;
    }
    return kept;
}

static shrink_answer still_breaks(const oracle_trace *candidate, void *context)
{
    const trial *self = context;
    if (must_stop(self, candidate)) {
        return SHRINK_STOP;
    }
    if (!keeps_processors(self->plan, candidate)) {
        return SHRINK_PASSES;
    }
    subject *tested = self->reused != NULL ? self->reused : cli_subject_new(&self->choice);
    const bool fails = admissible_trace_breaks(tested, candidate, self->property);
    if (tested != self->reused) {
        tested->destroy(tested);
    }
    return fails ? SHRINK_FAILS : SHRINK_PASSES;
}

static bool crashes(const campaign_plan *plan, const oracle_trace *trace)
{
    const corpus_header header = header_of(&plan->choice);
    GByteArray *bytes = corpus_trace_bytes(&header, trace);
    const worker_result result = worker_run(plan->target, "", bytes);
    g_byte_array_unref(bytes);
    g_free(result.log);
    return result.ended && !result.passed;
}

static shrink_answer still_crashes(const oracle_trace *candidate, void *context)
{
    const trial *self = context;
    if (must_stop(self, candidate)) {
        return SHRINK_STOP;
    }
    return crashes(self->plan, candidate) ? SHRINK_FAILS : SHRINK_PASSES;
}

/* Shrinks a copy of the trace from statement `first`, and keeps it if a fresh subject agrees. */
static bool shrink_from(trial *self, size_t first, oracle_trace *trace, play_outcome *outcome)
{
    oracle_trace copy;
    oracle_trace_init(&copy, trace->statements[first].task.length,
                      trace->statements[first].processors);
    for (size_t index = first + 1; index < trace->count; index++) {
        oracle_trace_append(&copy, &trace->statements[index]);
    }
    self->began = g_get_monotonic_time();
    play_outcome confirmed = {0};
    if (still_breaks(&copy, self) == SHRINK_FAILS) {
        shrink_trace(&copy, still_breaks, self);
        confirmed = play_afresh(&self->plan->choice, &copy);
    }
    const bool recurs = breaks(&confirmed, self->property);
    oracle_trace_clear(recurs ? trace : &copy);
    if (recurs) {
        *trace = copy;
        *outcome = confirmed;
    }
    return recurs;
}

/*
 * The quick way is the last episode alone, in one process, with little patience for a hang. A
 * program that carries state over `reset` needs all that it was sent, and a process for each try.
 */
static bool shrink_broken(const campaign_plan *plan, oracle_trace *trace, play_outcome *outcome)
{
    trial attempt = {.plan = plan, .choice = plan->choice, .property = outcome->verdict.property};
    const uint64_t patience = plan->choice.outside.milliseconds != 0
                                  ? plan->choice.outside.milliseconds
                                  : OUTSIDE_DEFAULT_MILLISECONDS;
    attempt.choice.outside.milliseconds =
        MIN(patience, MAX(patience / 8, LEAST_HASTY_MILLISECONDS));
    size_t last_begin = trace->count - 1;
    while (trace->statements[last_begin].verb != ORACLE_BEGIN) {
        last_begin--;
    }
    attempt.reused = cli_subject_new(&attempt.choice);
    const bool recurs = shrink_from(&attempt, last_begin, trace, outcome);
    attempt.reused->destroy(attempt.reused);
    attempt.reused = NULL;
    attempt.choice = plan->choice;
    return recurs || shrink_from(&attempt, 0, trace, outcome);
}

static void save(failure_file *file, const play_outcome *outcome, const oracle_trace *trace)
{
    file->header.sanitized = outcome->verdict.ruling != ORACLE_BROKEN;
    char *complaint = failure_save(file, outcome, trace);
    if (complaint != NULL) {
        cli_complain("%s", complaint);
        g_free(complaint);
    }
}

static char *replay_command(const campaign_plan *plan, const char *path, bool crashed)
{
    char *file = cli_shell_word(path);
    char *words = crashed ? cli_shell_word(plan->target) : cli_subject_words(&plan->choice);
    char *program = cli_shell_word(program_invocation_name);
    char *command = crashed ? g_strdup_printf("%s %s", words, file)
                            : g_strdup_printf("%s run %s %s", program, file, words);
    g_free(program);
    g_free(words);
    g_free(file);
    return command;
}

triage triage_failure(const campaign_plan *plan, campaign_result *result)
{
    const bool crashed = result->end == CAMPAIGN_CRASHED;
    oracle_trace *trace = &result->trace;
    play_outcome outcome = {.verdict = result->verdict, .step = steps_in(trace)};
    triage found = {.steps_before = outcome.step};
    if (crashed) {
        char *complaint = worker_complaint(result->log);
        g_strlcpy(outcome.verdict.detail, complaint, sizeof outcome.verdict.detail);
        g_free(complaint);
    }
    failure_file file = {.folder = plan->out, .header = header_of(&plan->choice)};
    save(&file, &outcome, trace);

    if (!crashed) {
        found.recurs = shrink_broken(plan, trace, &outcome);
    } else if (!campaign_interrupted() && crashes(plan, trace)) {
        found.recurs = true;
        shrink_trace(trace, still_crashes, &(trial){.plan = plan, .began = g_get_monotonic_time()});
        outcome.step = steps_in(trace);
    }
    cli_progress_end();

    save(&file, &outcome, trace);
    found.path = file.path;
    found.property = crashed ? "crash" : oracle_property_name(outcome.verdict.property);
    found.detail = g_strdup(outcome.verdict.detail);
    found.step = outcome.step;
    found.playable = found.recurs && !crashed && outcome.verdict.property != ORACLE_PROTOCOL;
    found.replay = found.path != NULL ? replay_command(plan, found.path, crashed) : NULL;
    return found;
}

void triage_clear(triage *self)
{
    g_free(self->detail);
    g_free(self->path);
    g_free(self->replay);
}
