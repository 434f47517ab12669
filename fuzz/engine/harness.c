#include "fuzz/engine/harness.h"

#include "alloc/internals.h"
#include "fuzz/engine/script.h"
#include "fuzz/engine/target.h"
#include "fuzz/play/failure.h"
#include "fuzz/play/outside/outside.h"
#include "fuzz/play/shrink/shrink.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What lasts from one input to the next. libFuzzer offers no place for it but a global. */
static struct {
    shared_log *log;
    bool supervised; /* by `reslot fuzz`, which shrinks and reports for itself */
    bool refuting, echo;
    const reslot_allocator *allocator;
    subject *outside;
} campaign;

_Noreturn static void refuse(const char *problem, const char *culprit)
{
    fprintf(stderr, "reslot: %s: %s\n", culprit, problem);
    _exit(2);
}

static void read_environment(void)
{
    campaign.supervised = getenv(SHARED_LOG_VARIABLE) != NULL;
    campaign.log = campaign.supervised ? shared_log_open(STDIN_FILENO) : shared_log_new(&(int){0});
    if (campaign.log == NULL) {
        refuse("this fuzz target and the command are of different builds", SHARED_LOG_VARIABLE);
    }
    campaign.refuting = campaign.supervised || getenv("RESLOT_FUZZ_REFUTE") != NULL;
    campaign.echo = getenv("RESLOT_FUZZ_ECHO") != NULL;
    const char *name =
        campaign.supervised ? campaign.log->orders.allocator : getenv("RESLOT_FUZZ_ALLOCATOR");
    campaign.allocator = name != NULL ? reslot_allocator_named(name) : NULL;
    if (name != NULL && campaign.allocator == NULL) {
        refuse("no such allocator", name);
    }
}

/* Most inputs go to the allocators that people rely on, and not to VA's many readings. */
static const reslot_allocator *pick_allocator(const harness_target *target, uint8_t choice)
{
    if (target->allocator != NULL || campaign.allocator != NULL) {
        return target->allocator != NULL ? target->allocator : campaign.allocator;
    }
    const reslot_allocator *rows[SCRIPT_ALLOCATORS] = {reslot_allocator_at(0)};
    size_t count = 0;
    for (size_t index = 0; index < G_N_ELEMENTS(rows); index++) {
        const reslot_allocator *row = reslot_allocator_at(index);
        if (row->conjectured == (choice % 8 == 7) &&
            !(row->multiprocessor && target->processors == HARNESS_REDUCED)) {
            rows[count++] = row;
        }
    }
    return rows[choice / 8U % MAX(count, 1)];
}

static uint32_t pick_processors(const harness_target *target, const reslot_allocator *allocator,
                                uint8_t choice)
{
    static const uint32_t native[] = {1, 1, 1, 1, 2, 2, 3, 4};
    static const uint32_t reduced[] = {3, 2, 3, 4, 5, 5, 6, 7};
    if (campaign.log->orders.processors != 0) {
        return campaign.log->orders.processors;
    }
    if (target->processors == HARNESS_REDUCED) {
        return reduced[choice % 8];
    }
    return allocator->multiprocessor ? native[choice % 8] : 1;
}

static void end_outside_program(void)
{
    if (campaign.outside != NULL) {
        campaign.outside->destroy(campaign.outside);
        campaign.outside = NULL;
    }
}

/* An outside program lasts for as long as the shared log can hold all that it has been sent. */
static subject *take_subject(const subject_choice *header)
{
    if (campaign.log->count + 2 * EPISODE_OPERATIONS > SHARED_LOG_STATEMENTS) {
        end_outside_program();
    }
    if (campaign.outside != NULL) {
        return campaign.outside;
    }
    campaign.log->count = 0;
    subject *taken = subject_choice_new(header);
    campaign.outside = header->outside.command != NULL ? taken : NULL;
    return taken;
}

static void open_episode(episode *play, const harness_target *target, const subject_choice *header)
{
    *play = (episode){.target = target,
                      .log = campaign.log,
                      .echo = campaign.echo,
                      .reward_salt = header->allocator->conjectured
                                         ? 1
                                         : 2 + g_str_hash(header->allocator->name) % 1024,
                      .writer.scale = ORACLE_WHOLE_TICKS};
    player_init(&play->game, take_subject(header), NULL, ORACLE_WHOLE_TICKS, PLAY_CHECKED);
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
static void shrink_and_save(const player *game, const subject_choice *header)
{
    const char *chosen = getenv("RESLOT_FUZZ_OUT");
    const char *folder = chosen != NULL ? chosen : ".";
    oracle_trace trace;
    if (folder[0] == '\0' || !shared_log_trace(campaign.log, &trace)) {
        return;
    }
    alarm(0); /* libFuzzer's time limit is for one play, not for the shrinker's many */
    failure_file file = {.folder = folder, .header = subject_choice_header(header)};
    save(&file, &game->outcome, &trace);
    const play_outcome outcome = shrink_failure(game->subject, &trace);
    save(&file, &outcome, &trace);
    char *story = failure_story(game->subject, &trace);
    fprintf(stderr, "\n%s\n", story);
    if (file.path != NULL) {
        fprintf(stderr, "Saved as %s\n\n", file.path);
    }
    g_free(story);
    g_free(file.path);
    oracle_trace_clear(&trace);
}

static bool is_expected(const player *game, const reslot_allocator *allocator)
{
    return allocator->conjectured && !campaign.refuting && game->answered &&
           game->outcome.verdict.property == ORACLE_ACCEPTS &&
           game->reply.reason == ORACLE_REASON_COLLISION;
}

static void close_episode(episode *play, const subject_choice *header)
{
    player *game = &play->game;
    const oracle_verdict *verdict = &game->outcome.verdict;
    if (!player_finish(game) && !is_expected(game, header->allocator)) {
        campaign.log->verdict = *verdict;
        if (campaign.supervised) {
            end_outside_program();
            _exit(1);
        }
        fuzz_announce(oracle_property_name(verdict->property), verdict->detail);
        shrink_and_save(game, header);
        abort();
    }
    reslot *schedule = subject_schedule_of(game->subject);
    FUZZ_REQUIRE(schedule == NULL || reslot_store_check(reslot_store_of(schedule)), "self-check",
                 "the schedule's own structures are inconsistent");
    campaign.log->undecided += verdict->ruling == ORACLE_UNSURE;
    subject *played = game->subject;
    player_clear(game);
    if (played != campaign.outside) {
        played->destroy(played);
    }
    if (campaign.log->stop && campaign.log->operations > 0) {
        end_outside_program();
        _exit(0);
    }
}

static subject_choice header_for(const harness_target *target, uint8_t choice)
{
    if (campaign.log == NULL) {
        read_environment();
    }
    const shared_log_orders *orders = &campaign.log->orders;
    subject_choice chosen = {.allocator = pick_allocator(target, choice),
                             .outside = {orders->command[0] != '\0' ? orders->command : NULL,
                                         orders->reply_milliseconds, true},
                             .terms = orders->terms};
    if (target->conjecture != NULL) {
        chosen.terms.conjecture = *target->conjecture;
    }
    const char *problem =
        target->linked != NULL ? subject_choice_link(&chosen, target->linked) : NULL;
    if (problem != NULL) {
        refuse(problem, "this fuzz target");
    }
    return chosen;
}

static void play_whole(const harness_target *target, const subject_choice *header,
                       const oracle_trace *trace)
{
    episode play;
    open_episode(&play, target, header);
    for (size_t index = 0; index < trace->count; index++) {
        episode_play(&play, &trace->statements[index]);
    }
    close_episode(&play, header);
}

void harness_run_trace(const harness_target *target, const oracle_trace *trace)
{
    const subject_choice header = header_for(target, 0);
    play_whole(target, &header, trace);
}

/* Only the built-in allocators take their name and their promise from the file. */
static bool play_as_text(const harness_target *target, const subject_choice *chosen,
                         const char *text, size_t size)
{
    const size_t mark = strlen(CORPUS_FIRST_LINE);
    corpus_header header;
    oracle_trace trace;
    oracle_error error;
    if (size < mark || memcmp(text, CORPUS_FIRST_LINE, mark) != 0 ||
        !corpus_header_parse(text, size, &header, &error) || header.allocator == NULL ||
        !corpus_trace_parse(text, size, &trace, &error)) {
        return false;
    }
    const subject_choice filed = {.allocator = header.allocator, .terms = header.terms};
    const bool fixed = target->allocator != NULL || target->linked != NULL || campaign.supervised;
    play_whole(target, fixed ? chosen : &filed, &trace);
    oracle_trace_clear(&trace);
    return true;
}

void harness_run(const harness_target *target, const uint8_t *bytes, size_t count)
{
    const script_header choices = script_header_of(bytes, count);
    const subject_choice header = header_for(target, choices.allocator);
    if (play_as_text(target, &header, (const char *)bytes, count)) {
        return;
    }
    const shared_log_orders *orders = &campaign.log->orders;
    const bool built_in = subject_choice_is_builtin(&header);
    /* A load could hand a conjectured allocator a state that it would never reach by itself. */
    const bool history_matters = header.allocator->conjectured;
    const script_rules rules = {.processors =
                                    pick_processors(target, header.allocator, choices.processors),
                                .loads = (built_in && !history_matters) || orders->loads,
                                .extremes = built_in};
    episode play;
    open_episode(&play, target, &header);
    script_play(&play, &rules, bytes, count);
    close_episode(&play, &header);
}
