#include "fuzz/engine/episode.h"

#include "alloc/internals.h"
#include "fuzz/engine/environment.h"
#include "fuzz/engine/target.h"
#include "fuzz/play/admissible.h"
#include "fuzz/play/failure.h"
#include "fuzz/play/shrink/shrink.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

enum { EPISODES_PER_SAMPLE = 16, MOST_EMPTY_EPISODES = 1000 };

/* However short the time, one operation is tried, unless the subject's terms seem to allow none. */
static bool must_stop(const shared_log *log)
{
    static uint64_t empty_episodes;
    return log->stop && (log->operations > 0 || ++empty_episodes > MOST_EMPTY_EPISODES);
}

void episode_open(episode *self, const harness_target *target, const subject_choice *choice,
                  const oracle_names *names, size_t statements)
{
    *self = (episode){.target = target,
                      .choice = choice,
                      .log = environment_get()->log,
                      .reward_salt = choice->allocator->conjectured
                                         ? 1
                                         : 2 + g_str_hash(choice->allocator->name) % 1024,
                      .writer = {.names = names, .scale = ORACLE_WHOLE_TICKS}};
    /* A generated episode may finish its last phase a little late. */
    subject *taken =
        environment_take_subject(choice, statements + statements / 8 + EPISODE_OPERATIONS);
    player_init(&self->game, taken, names, ORACLE_WHOLE_TICKS, PLAY_CHECKED);
    self->game.audits_every_step &= statements <= EPISODE_OPERATIONS;
}

static void count_step(episode *self, const oracle_statement *statement)
{
    shared_log *log = self->log;
    statistics_note_step(&log->covered, &self->game, statement);
    log->operations += self->game.answered;
    log->most_moves = MAX(log->most_moves, self->game.outcome.totals.max_moves);
    if (statement->verb == ORACLE_BEGIN) {
        self->begin = *statement;
        log->episodes++;
    } else if (statement->verb == ORACLE_INSERT || statement->verb == ORACLE_LOAD) {
        log->covered.totals[TOTAL_REUSED_NAMES] +=
            self->game.reply.ok && statement->id < self->fresh_id;
        self->fresh_id = MAX(self->fresh_id, statement->id + 1);
    }
}

bool episode_play(episode *self, const oracle_statement *statement)
{
    shared_log *log = self->log;
    self->over |= must_stop(log);
    if (self->over) {
        return false;
    }
    if (self->game.ahead == 0 && !admissible_by_terms(&self->game, statement)) {
        self->over = statement->verb == ORACLE_BEGIN;
        return false;
    }
    flat_trace_append(&log->played, statement, self->game.names);
    if (environment_get()->echo) {
        oracle_writer_put(&self->writer, stderr, statement);
    }
    if (self->target->watch != NULL) {
        self->target->watch(&self->game, statement);
    }
    self->over = !player_step(&self->game, statement);
    count_step(self, statement);
    return !self->over && self->game.answered && self->game.reply.ok;
}

bool episode_play_admissible(episode *self, const oracle_statement *next,
                             const oracle_statement *end, gint64 deadline)
{
    player *game = &self->game;
    for (; next < end && !self->over; next++) {
        if (g_get_monotonic_time() > deadline ||
            !flat_trace_has_room(&self->log->played, SUBJECT_MOST_AHEAD + 1)) {
            return false;
        }
        if (admissible(game, next)) {
            admissible_send_ahead(game, next, end);
            episode_play(self, next);
        } else {
            self->over = next->verb == ORACLE_BEGIN;
        }
    }
    /* A program that dies may take replies with it, so the cause may lie in what was sent ahead. */
    for (size_t index = 0; !game->answered && index < game->ahead; index++) {
        flat_trace_append(&self->log->played, &next[index], game->names);
    }
    return true;
}

static void save(failure_file *file, const play_outcome *outcome, const oracle_trace *trace)
{
    char *complaint = failure_save(file, outcome, trace);
    if (complaint != NULL) {
        fprintf(stderr, "reslot: %s\n", complaint);
        g_free(complaint);
    }
}

/* The trace is on disk first, since a faulty allocator may crash on one of the shrinker's tries. */
static void shrink_and_save(const episode *self)
{
    const char *chosen = getenv("RESLOT_FUZZ_OUT");
    const char *folder = chosen != NULL ? chosen : ".";
    subject *tested = self->game.subject;
    oracle_trace trace;
    if (folder[0] == '\0' || !flat_trace_unpack(&self->log->played, &trace)) {
        return;
    }
    /* libFuzzer's time limit is for one play. This one is for a try that never returns. */
    signal(SIGALRM, SIG_DFL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_sec = 3 * SHRINK_SECONDS}, NULL);
    failure_file file = {.folder = folder, .header = subject_choice_header(self->choice)};
    save(&file, &self->game.outcome, &trace);
    const play_outcome outcome = shrink_failure(tested, &trace);
    save(&file, &outcome, &trace);
    char *story = failure_story(tested, &trace);
    char *extremes = failure_extremes_text(&trace);
    fprintf(stderr, "\n%s\n%s", story, extremes);
    if (file.path != NULL) {
        fprintf(stderr, "Saved as %s\n\n", file.path);
    }
    g_free(extremes);
    g_free(story);
    g_free(file.path);
    oracle_trace_clear(&trace);
}

static bool is_expected(const episode *self)
{
    const player *game = &self->game;
    return self->choice->allocator->conjectured && !environment_get()->refuting && game->answered &&
           game->outcome.verdict.property == ORACLE_ACCEPTS &&
           game->reply.reason == ORACLE_REASON_COLLISION;
}

_Noreturn static void report(const episode *self)
{
    const oracle_verdict *verdict = &self->game.outcome.verdict;
    self->log->verdict = *verdict;
    if (environment_get()->supervised) {
        environment_end_program();
        _exit(1);
    }
    fuzz_announce(oracle_property_name(verdict->property), verdict->detail);
    shrink_and_save(self);
    abort();
}

void episode_close(episode *self)
{
    player *game = &self->game;
    shared_log *log = self->log;
    const bool kept = player_finish(game);
    statistics_note_end(&log->covered, game);
    if (!kept && !is_expected(self)) {
        report(self);
    }
    reslot *schedule = subject_schedule_of(game->subject);
    FUZZ_REQUIRE(schedule == NULL || reslot_store_check(reslot_store_of(schedule)), "self-check",
                 "the schedule's own structures are inconsistent");
    log->undecided += game->outcome.verdict.ruling == ORACLE_UNSURE;
    if (kept && environment_get()->supervised &&
        (game->episode_steps > EPISODE_OPERATIONS || log->episodes % EPISODES_PER_SAMPLE == 1)) {
        statistics_sample(&log->covered, game, self->begin.processors);
    }
    environment_return_subject(game->subject);
    /* Waiting for replies that nobody wants could take a slow program minutes. */
    const bool stopping = must_stop(log);
    if (game->ahead > 0 || stopping) {
        environment_end_program();
    }
    player_clear(game);
    if (stopping) {
        _exit(0);
    }
}
