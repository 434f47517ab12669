#include "cli/commands/fuzz/triage.h"

#include "cli/commands/fuzz/reduce.h"
#include "cli/output.h"
#include "cli/worker.h"
#include "fuzz/play/admissible.h"
#include "fuzz/play/failure.h"
#include "fuzz/play/shrink/shrink.h"

#include <errno.h>
#include <string.h>

/* A late reply among fewer tasks than this cannot be put down to their number. */
enum { LEAST_HASTY_MILLISECONDS = 500, FEW_TASKS = 64 };

static uint64_t steps_in(const oracle_trace *trace)
{
    uint64_t steps = 0;
    for (size_t index = 0; index < trace->count; index++) {
        steps += oracle_verb_has_reply(trace->statements[index].verb);
    }
    return steps;
}

static play_outcome play_afresh(const cli_subject_choice *choice, const oracle_trace *trace)
{
    subject *fresh = cli_subject_new(choice);
    player game;
    player_init(&game, fresh, trace->names, trace->scale, PLAY_CHECKED);
    game.audits_every_step &= trace->count <= SHRINK_THOROUGH_STATEMENTS;
    /* The end goes one statement at a time, as in `reslot run`, so that both blame the same step.
     */
    const oracle_statement *streamed =
        &trace->statements[trace->count - MIN(trace->count, SUBJECT_MOST_AHEAD)];
    bool kept = true;
    for (size_t index = 0; kept && index < trace->count; index++) {
        admissible_send_ahead(&game, &trace->statements[index], streamed);
        kept = player_step(&game, &trace->statements[index]);
    }
    player_finish(&game);
    player_clear(&game);
    fresh->destroy(fresh);
    return game.outcome;
}

static bool is_late(const oracle_verdict *verdict)
{
    return verdict->ruling == ORACLE_BROKEN && strstr(verdict->detail, OUTSIDE_LATE) != NULL;
}

static oracle_trace copy_from(const oracle_trace *trace, size_t first)
{
    oracle_trace copy;
    oracle_trace_init(&copy, trace->statements[first].task.length,
                      trace->statements[first].processors);
    copy.names = trace->names != NULL ? oracle_names_new() : NULL;
    for (size_t index = first + 1; index < trace->count; index++) {
        oracle_statement statement = trace->statements[index];
        if (copy.names != NULL && oracle_verb_has_name(statement.verb)) {
            statement.id = oracle_names_intern(copy.names, ORACLE_NAME(trace->names, statement.id));
        }
        oracle_trace_append(&copy, &statement);
    }
    return copy;
}

/*
 * Shrinks a copy of the trace from statement `first`, and keeps it if a fresh subject fails on it
 * too. One that is merely slow is kept as well, since it shows at what size.
 */
static void shrink_from(const campaign_plan *plan, subject *reused, size_t first,
                        oracle_trace *trace, play_outcome *outcome, triage *found)
{
    oracle_trace copy = copy_from(trace, first);
    const reduction result = reduce_broken(plan, reused, outcome->verdict.property, &copy);
    const bool failed = result != REDUCTION_PASSES;
    const play_outcome confirmed = failed ? play_afresh(&plan->choice, &copy) : (play_outcome){0};
    found->recurs = confirmed.verdict.ruling == ORACLE_BROKEN;
    found->finished = result == REDUCTION_COMPLETE;
    found->slow = !found->recurs && is_late(&outcome->verdict) &&
                  extent_of_trace(&copy).of[DIMENSION_TASKS] > FEW_TASKS;
    if (found->recurs || found->slow) {
        oracle_trace_clear(trace);
        *trace = copy;
        *outcome = found->recurs ? confirmed : *outcome;
    } else {
        oracle_trace_clear(&copy);
    }
}

/*
 * The quick way is the last episode alone, in one process, with little patience for a hang. A
 * program that carries state over `reset` needs all that it was sent, and a process for each try.
 */
static void shrink_broken(const campaign_plan *plan, oracle_trace *trace, play_outcome *outcome,
                          triage *found)
{
    cli_subject_choice hasty = plan->choice;
    const uint64_t patience =
        hasty.outside.milliseconds != 0 ? hasty.outside.milliseconds : OUTSIDE_DEFAULT_MILLISECONDS;
    hasty.outside.milliseconds = MIN(patience, MAX(patience / 8, LEAST_HASTY_MILLISECONDS));
    size_t last_begin = trace->count - 1;
    while (trace->statements[last_begin].verb != ORACLE_BEGIN) {
        last_begin--;
    }
    subject *reused = cli_subject_new(&hasty);
    shrink_from(plan, reused, last_begin, trace, outcome, found);
    reused->destroy(reused);
    if (!found->recurs && !found->slow) {
        shrink_from(plan, NULL, 0, trace, outcome, found);
    }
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
    char *words = crashed ? cli_shell_word(plan->target) : cli_subject_words(&plan->given);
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
    failure_file file = {.folder = plan->out, .header = subject_choice_header(&plan->given)};
    save(&file, &outcome, trace);

    if (!crashed) {
        shrink_broken(plan, trace, &outcome, &found);
    } else {
        const reduction shrunk = reduce_crash(plan, trace);
        found.recurs = shrunk != REDUCTION_PASSES;
        found.finished = shrunk == REDUCTION_COMPLETE;
        outcome.step = steps_in(trace);
    }
    cli_progress_end();

    save(&file, &outcome, trace);
    if (found.slow && file.path != NULL) {
        remove(file.path);
    }
    found.path = file.path;
    found.property = crashed ? "crash" : oracle_property_name(outcome.verdict.property);
    found.detail = g_strdup(outcome.verdict.detail);
    found.step = outcome.step;
    found.playable = found.recurs && !crashed && outcome.verdict.property != ORACLE_PROTOCOL &&
                     (trace->count <= SHRINK_THOROUGH_STATEMENTS ||
                      !terms_take(&plan->choice.terms, TAKES_SCHEDULE));
    found.replay = found.path != NULL ? replay_command(plan, found.path, crashed) : NULL;
    return found;
}

void triage_clear(triage *self)
{
    g_free(self->detail);
    g_free(self->path);
    g_free(self->replay);
    *self = (triage){0};
}
