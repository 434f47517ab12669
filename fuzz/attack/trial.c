#include "fuzz/attack/trial.h"

#include "fuzz/play/admissible.h"
#include "oracle/aligned.h"
#include "oracle/solve.h"

enum { TASKS_SOLVED_PER_STEP = 2 };

void trial_init(trial *self, effort *spending, const oracle_statement *begin, mpq_srcptr gamma)
{
    *self = (trial){.effort = spending,
                    .tasks = g_array_new(FALSE, FALSE, sizeof(oracle_task)),
                    .worst_ratio = {0, 1},
                    .worst_length = 1};
    mpq_init(self->gamma);
    oracle_promise_gamma(&spending->subject->promise, begin->processors, self->gamma);
    if (gamma != NULL) {
        mpq_set(self->gamma, gamma);
    }
    oracle_trace_init(&self->trace, begin->task.length, begin->processors);
    player_init(&self->game, spending->subject, NULL, ORACLE_WHOLE_TICKS, PLAY_CHECKED);
    player_step(&self->game, self->trace.statements);
}

bool trial_finish(trial *self, oracle_trace *failure)
{
    const bool broken = !player_finish(&self->game);
    self->effort->report.undecided += self->game.outcome.verdict.ruling == ORACLE_UNSURE;
    if (broken && failure != NULL) {
        *failure = self->trace;
    } else {
        oracle_trace_clear(&self->trace);
    }
    player_clear(&self->game);
    g_array_unref(self->tasks);
    mpq_clear(self->gamma);
    return broken;
}

bool trial_over(trial *self)
{
    return self->game.outcome.verdict.ruling == ORACLE_BROKEN || effort_spent(self->effort) ||
           (int64_t)self->trace.count > effort_limit(self->effort, DIMENSION_OPERATIONS);
}

bool trial_fits(trial *self, const oracle_task *added)
{
    const oracle_referee *referee = self->game.referee;
    const uint32_t processors = self->trace.statements[0].processors;
    const size_t held = oracle_referee_count(referee);
    const bool aligns =
        processors == 1 && self->effort->subject->promise.domain == ORACLE_ALIGNS_WINDOWS;
    g_array_set_size(self->tasks, 0);
    for (size_t index = 0; index < held + (added != NULL); index++) {
        oracle_task task = index < held ? oracle_referee_entry(referee, index)->task : *added;
        if (aligns && !oracle_align(&task)) {
            return false;
        }
        g_array_append_val(self->tasks, task);
    }
    self->effort->solving += held / TASKS_SOLVED_PER_STEP;
    const oracle_instance instance = {&g_array_index(self->tasks, oracle_task, 0), self->tasks->len,
                                      processors};
    return oracle_fits(&instance, self->gamma, NULL) == ORACLE_YES;
}

/* Counts of moves are far too small for the products to overflow. */
static bool exceeds(oracle_ratio one, oracle_ratio other)
{
    return one.numerator * MAX(other.denominator, 1) > other.numerator * one.denominator;
}

static void score(trial *self, uint64_t moves)
{
    attack_report *report = &self->effort->report;
    const bool by_ratio = self->effort->subject->terms.most_ratio.denominator != 0;
    /* The referee seeks the fewest only within the bound. Moves where none would do have no ratio.
     */
    const oracle_verdict *verdict = &self->game.outcome.verdict;
    const bool solved =
        by_ratio && (verdict->ruling != ORACLE_BROKEN || verdict->property == ORACLE_RATIO);
    const size_t fewest = solved ? oracle_referee_fewest(self->game.referee) : 0;
    const oracle_ratio ratio = {fewest != 0 ? moves : 0, MAX(fewest, 1)};
    const bool worse = exceeds(ratio, self->worst_ratio);
    const bool surely_counts =
        verdict->ruling == ORACLE_BROKEN || mpq_cmp_ui(self->gamma, 1, 1) == 0;
    if ((moves <= self->most_moves && !worse) || !(surely_counts || trial_fits(self, NULL))) {
        return;
    }
    self->worst_length = worse || !by_ratio ? self->trace.count : self->worst_length;
    self->worst_ratio = worse ? ratio : self->worst_ratio;
    self->most_moves = MAX(self->most_moves, moves);
    report->most_moves = MAX(report->most_moves, moves);
    report->worst_ratio = exceeds(ratio, report->worst_ratio) ? ratio : report->worst_ratio;
}

bool trial_play(trial *self, const oracle_statement *statement)
{
    self->effort->report.steps++;
    oracle_trace_append(&self->trace, statement);
    const bool kept = player_step(&self->game, statement);
    const oracle_verdict *verdict = &self->game.outcome.verdict;
    const bool accepted = self->game.answered && self->game.reply.ok;
    if (accepted && self->game.reply.move_count > 0 &&
        (kept || verdict->property == ORACLE_BOUND || verdict->property == ORACLE_RATIO)) {
        score(self, self->game.reply.move_count);
    }
    return kept && accepted;
}

void trial_play_all(trial *self, const oracle_trace *trace)
{
    for (size_t index = 1; index < trace->count && !trial_over(self); index++) {
        admissible_send_ahead(&self->game, &trace->statements[index],
                              &trace->statements[trace->count]);
        trial_play(self, &trace->statements[index]);
    }
}

bool trial_breaks(effort *spending, const oracle_trace *trace, oracle_trace *failure)
{
    const uint64_t last_step = spending->last_step;
    spending->last_step = UINT64_MAX;
    trial self;
    trial_init(&self, spending, trace->statements, NULL);
    trial_play_all(&self, trace);
    spending->last_step = last_step;
    return trial_finish(&self, failure);
}
