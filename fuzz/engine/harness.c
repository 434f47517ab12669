#include "fuzz/engine/harness.h"

#include "fuzz/engine/attack_turn.h"
#include "fuzz/engine/environment.h"
#include "fuzz/engine/pacing.h"
#include "fuzz/engine/reward.h"
#include "fuzz/engine/script.h"
#include "fuzz/engine/target.h"

#include <string.h>

enum { MOST_ALLOCATORS = 32 };

/* Most inputs go to the allocators that people rely on, and not to VA's many readings. */
static const reslot_allocator *pick_allocator(const harness_target *target, uint8_t choice,
                                              size_t among)
{
    const reslot_allocator *ordered = environment_get()->allocator;
    if (target->allocator != NULL || ordered != NULL) {
        return target->allocator != NULL ? target->allocator : ordered;
    }
    const reslot_allocator *rows[MOST_ALLOCATORS] = {reslot_allocator_at(0)};
    size_t count = 0;
    for (size_t index = 0; index < among && reslot_allocator_at(index) != NULL; index++) {
        const reslot_allocator *row = reslot_allocator_at(index);
        if (row->conjectured == (choice % 8 == 7) &&
            !(row->multiprocessor && target->processors == HARNESS_REDUCED)) {
            rows[count++] = row;
        }
    }
    return rows[choice / 8U % MAX(count, 1)];
}

static uint32_t pick_processors(const harness_target *target, const subject_choice *chosen,
                                uint8_t choice)
{
    static const uint32_t native[] = {1, 1, 1, 1, 2, 2, 3, 4};
    static const uint32_t reduced[] = {3, 2, 3, 4, 5, 5, 6, 7};
    const uint32_t ordered = environment_get()->log->orders.processors;
    if (ordered != 0) {
        return ordered;
    }
    if (target->processors == HARNESS_REDUCED) {
        return reduced[choice % 8];
    }
    const int64_t most = terms_limit(&chosen->terms, DIMENSION_PROCESSORS);
    return chosen->allocator->multiprocessor ? (uint32_t)MIN(native[choice % 8], most) : 1;
}

static subject_choice choose_subject(const harness_target *target, uint8_t choice, size_t among)
{
    const shared_log_orders *orders = &environment_get()->log->orders;
    subject_choice chosen = {.allocator = pick_allocator(target, choice, among),
                             .outside = {orders->command[0] != '\0' ? orders->command : NULL,
                                         orders->reply_milliseconds, true},
                             .terms = orders->terms};
    if (target->conjecture != NULL) {
        chosen.terms.conjecture = *target->conjecture;
    }
    const char *problem =
        target->linked != NULL ? subject_choice_link(&chosen, target->linked) : NULL;
    if (problem != NULL) {
        environment_refuse(problem, "this fuzz target");
    }
    return chosen;
}

static void play_whole(const harness_target *target, const subject_choice *chosen,
                       const oracle_trace *trace)
{
    episode play;
    episode_open(&play, target, chosen, trace->names, trace->count);
    for (size_t index = 0; index < trace->count; index++) {
        (trace->count <= EPISODE_OPERATIONS ? reward_play
                                            : episode_play)(&play, &trace->statements[index]);
    }
    episode_close(&play);
}

void harness_run_trace(const harness_target *target, const oracle_trace *trace)
{
    const subject_choice chosen = choose_subject(target, 0, SCRIPT_ALLOCATORS);
    play_whole(target, &chosen, trace);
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
    const bool fixed =
        target->allocator != NULL || target->linked != NULL || environment_get()->supervised;
    play_whole(target, fixed ? chosen : &filed, &trace);
    oracle_trace_clear(&trace);
    return true;
}

static void play_script(const harness_target *target, const subject_choice *chosen,
                        const uint8_t *bytes, size_t count)
{
    const script_rules rules = {
        .processors = pick_processors(target, chosen, script_header_of(bytes, count).processors),
        .loads = (subject_choice_statements(chosen) >> TAKES_LOADS & 1) != 0,
        .extremes = subject_choice_is_builtin(chosen)};
    episode play;
    episode_open(&play, target, chosen, NULL, EPISODE_OPERATIONS);
    script_play(&play, &rules, bytes, count);
    episode_close(&play);
}

void harness_run(const harness_target *target, const uint8_t *bytes, size_t count)
{
    const shared_log *log = environment_get()->log;
    const uint64_t operations = log->operations;
    const gint64 began = g_get_monotonic_time();
    generated_input input;
    const bool generated = generated_read(bytes, count, &input);
    const subject_choice chosen =
        generated
            ? choose_subject(target, (uint8_t)(input.seed >> 32), MOST_ALLOCATORS)
            : choose_subject(target, script_header_of(bytes, count).allocator, SCRIPT_ALLOCATORS);
    /* A target with a check of its own has sized that check to scripts. */
    pacing_admit(target->watch == NULL && target->most_tasks == 0 && !fuzz_is_uniform() ? &chosen
                                                                                        : NULL);
    fuzz_reward(0, 0); /* libFuzzer gives up on a target in which no input shows any feature */
    if (generated) {
        (input.kind == GENERATED_ATTACK ? attack_turn_play : generated_play)(
            &input, target, &chosen, pacing_deadline(&input));
        fuzz_forget_coverage();
    } else if (!play_as_text(target, &chosen, (const char *)bytes, count)) {
        play_script(target, &chosen, bytes, count);
    }
    pacing_charge(generated ? &input : NULL, log->operations - operations,
                  g_get_monotonic_time() - began);
}
