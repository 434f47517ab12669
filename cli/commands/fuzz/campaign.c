#include "cli/commands/fuzz/campaign.h"

#include "cli/output.h"
#include "cli/worker.h"
#include "fuzz/engine/shared_log.h"
#include "fuzz/generate/dice.h"

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 100 };

static volatile sig_atomic_t interrupted;

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

void campaign_catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = note_interrupt,
                                     .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool campaign_interrupted(void) { return interrupted != 0; }

typedef struct job {
    worker process;
    shared_log *log;
    bool running;
} job;

static void write_orders(const campaign_plan *plan, shared_log_orders *orders)
{
    const outside_options *outside = &plan->choice.outside;
    g_strlcpy(orders->allocator, plan->choice.allocator->name, sizeof orders->allocator);
    g_strlcpy(orders->command, outside->command ? outside->command : "", sizeof orders->command);
    orders->terms = plan->choice.terms;
    orders->processors = (uint32_t)plan->processors;
    orders->numeric_names = plan->given.library != NULL;
    const flat_trace *workloads = plan->workloads;
    orders->workloads.count = workloads->count;
    orders->workloads.name_bytes = workloads->name_bytes;
    memcpy(orders->workloads.statements, workloads->statements,
           workloads->count * sizeof *workloads->statements);
    memcpy(orders->workloads.names, workloads->names, workloads->name_bytes);
    orders->reply_milliseconds = outside->milliseconds;
}

static bool start_job(job *self, const campaign_plan *plan, dice *seeds)
{
    int descriptor = -1;
    self->log = shared_log_new(&descriptor);
    if (self->log == NULL) {
        cli_complain("cannot share memory with a fuzz target: %s", g_strerror(errno));
        close(descriptor);
        return false;
    }
    write_orders(plan, &self->log->orders);
    /* An outside program has a time limit of its own, and lasts from one input to the next. */
    const char *limits =
        plan->choice.outside.command ? "-timeout=0 -detect_leaks=0" : "-timeout=60";
    char *absolute = g_canonicalize_filename(plan->corpus, NULL);
    char *corpus = g_shell_quote(absolute);
    char *arguments =
        g_strdup_printf("-seed=%" PRId64 " -max_len=1024 -reload=%d %s %s",
                        dice_between(seeds, 1, INT32_MAX), plan->jobs > 1, limits, corpus);
    self->running = worker_start(&self->process, plan->target, arguments, descriptor, true);
    g_free(arguments);
    g_free(corpus);
    g_free(absolute);
    close(descriptor);
    return self->running;
}

static void add_up(const job *jobs, size_t count, const campaign_result *earlier,
                   campaign_result *result)
{
    result->episodes = earlier->episodes;
    result->operations = earlier->operations;
    result->undecided = earlier->undecided;
    for (size_t index = 0; index < count && jobs[index].log != NULL; index++) {
        const shared_log *log = jobs[index].log;
        result->episodes += log->episodes;
        result->operations += log->operations;
        result->undecided += log->undecided;
        result->most_moves = MAX(result->most_moves, log->most_moves);
    }
}

/* A worker that has `quit` by itself is clean only if it was asked to, and exited with 0. */
static void stop_job(job *self, bool quit, const campaign_plan *plan, campaign_result *result)
{
    const worker_result ending = worker_stop(&self->process, 0);
    const shared_log *log = self->log;
    const bool broken = log->verdict.ruling == ORACLE_BROKEN;
    self->running = false;
    const bool orderly = (!quit && !ending.ended) || (ending.passed && log->stop);
    if (result->end != CAMPAIGN_CLEAN || (!broken && orderly)) {
        g_free(ending.log);
        return;
    }
    result->log = ending.log;
    result->verdict = log->verdict;
    const bool crashed =
        plan->choice.outside.command == NULL && ending.ended && !worker_was_hindered(ending.log);
    if ((broken || crashed) && flat_trace_unpack(&log->played, &result->trace)) {
        result->end = broken ? CAMPAIGN_BROKEN : CAMPAIGN_CRASHED;
    } else {
        result->end = CAMPAIGN_FAILED;
    }
}

/* Waits for one tick. False when no worker is left. */
static bool tend(job *jobs, const campaign_plan *plan, campaign_result *result)
{
    struct pollfd *events = g_new(struct pollfd, plan->jobs);
    for (size_t index = 0; index < plan->jobs; index++) {
        const int lifeline = jobs[index].running ? jobs[index].process.supervisor.lifeline : -1;
        events[index] = (struct pollfd){lifeline, POLLIN, 0};
    }
    poll(events, plan->jobs, TICK_MILLISECONDS);
    bool any_running = false;
    for (size_t index = 0; index < plan->jobs; index++) {
        if (events[index].revents != 0) {
            stop_job(&jobs[index], true, plan, result);
        }
        any_running |= jobs[index].running;
    }
    g_free(events);
    return any_running;
}

void campaign_run(const campaign_plan *plan, campaign_result *result)
{
    const campaign_result earlier = *result;
    job *jobs = g_new0(job, plan->jobs);
    dice seeds = dice_from_seed(plan->seed);
    for (size_t index = 0; index < plan->jobs && result->end == CAMPAIGN_CLEAN; index++) {
        result->end = start_job(&jobs[index], plan, &seeds) ? CAMPAIGN_CLEAN : CAMPAIGN_FAILED;
    }
    const gint64 began = g_get_monotonic_time();
    /* At the end each worker finishes its operation, so that a hang in the last one counts too. */
    for (bool running = true; running && result->end == CAMPAIGN_CLEAN && !interrupted;) {
        running = tend(jobs, plan, result);
        result->milliseconds =
            earlier.milliseconds + (uint64_t)(g_get_monotonic_time() - began) / 1000;
        for (size_t index = 0; index < plan->jobs; index++) {
            jobs[index].log->stop = result->milliseconds >= plan->milliseconds;
        }
        add_up(jobs, plan->jobs, &earlier, result);
        cli_progress("%" PRIu64 " s: %" PRIu64 " traces, %" PRIu64 " operations checked (%" PRIu64
                     " a second), most moves %" PRIu64,
                     result->milliseconds / 1000, result->episodes, result->operations,
                     result->operations * 1000 / MAX(result->milliseconds, 1), result->most_moves);
    }
    cli_progress_end();
    for (size_t index = 0; index < plan->jobs; index++) {
        if (jobs[index].running) {
            stop_job(&jobs[index], false, plan, result);
        }
    }
    add_up(jobs, plan->jobs, &earlier, result);
    for (size_t index = 0; index < plan->jobs; index++) {
        if (jobs[index].log != NULL) {
            statistics_merge(&result->covered, &jobs[index].log->covered);
        }
        shared_log_close(jobs[index].log);
    }
    g_free(jobs);
}

void campaign_result_clear(campaign_result *result)
{
    if (result->end == CAMPAIGN_BROKEN || result->end == CAMPAIGN_CRASHED) {
        oracle_trace_clear(&result->trace);
    }
    g_clear_pointer(&result->log, g_free);
    result->end = CAMPAIGN_CLEAN;
}

char *campaign_doubt(const campaign_plan *plan, const campaign_result *result)
{
    if (result->undecided > 0) {
        return g_strdup_printf("the oracle could not judge %" PRIu64 " of the traces",
                               result->undecided);
    }
    if (result->operations == 0 ||
        (result->covered.tested[ORACLE_VALID] == 0 && plan->choice.terms.limited != 0)) {
        return g_strdup(plan->choice.terms.limited != 0 ? "the limits let no task be placed"
                                                        : "nothing was checked");
    }
    return plan->most_growth.denominator != 0 && result->timing.count < 2 && !interrupted
               ? g_strdup("--max-growth needs times at 50 and 500 tasks, and the time or the "
                          "limits were too small for that")
               : NULL;
}
