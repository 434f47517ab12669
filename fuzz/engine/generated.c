#include "fuzz/engine/generated.h"

#include "fuzz/engine/environment.h"
#include "fuzz/engine/episode.h"

#include <string.h>

enum {
    MARK_BYTES = 11,
    KIND_AT = MARK_BYTES,
    TURN_AT = 12,
    SEED_AT = 16,
    MOST_PROCESSORS = 1025,
    TURNS_PER_FOCUS = 12
};

static const uint8_t mark[MARK_BYTES] = {0xff, 'g', 'e', 'n', 'e', 'r', 'a', 't', 'e', 'd', 1};

void generated_write(const generated_input *input, uint8_t bytes[GENERATED_INPUT_BYTES])
{
    const uint32_t turn = GUINT32_TO_LE(input->turn);
    const uint64_t seed = GUINT64_TO_LE(input->seed);
    memcpy(bytes, mark, sizeof mark);
    bytes[KIND_AT] = (uint8_t)input->kind;
    memcpy(&bytes[TURN_AT], &turn, sizeof turn);
    memcpy(&bytes[SEED_AT], &seed, sizeof seed);
}

bool generated_read(const uint8_t *bytes, size_t count, generated_input *input)
{
    if (count != GENERATED_INPUT_BYTES || memcmp(bytes, mark, sizeof mark) != 0 ||
        bytes[KIND_AT] >= GENERATED_KINDS) {
        return false;
    }
    memcpy(&input->turn, &bytes[TURN_AT], sizeof input->turn);
    memcpy(&input->seed, &bytes[SEED_AT], sizeof input->seed);
    *input = (generated_input){bytes[KIND_AT], GUINT32_FROM_LE(input->turn),
                               GUINT64_FROM_LE(input->seed)};
    return true;
}

/* Each size leaves room for a power of two of tasks or of deletions, and a few more. */
uint64_t generated_size(generated_kind kind)
{
    static const uint64_t sizes[GENERATED_KINDS] = {
        [GENERATED_TINY] = 48,     [GENERATED_SMALL] = 640,   [GENERATED_MEDIUM] = 4800,
        [GENERATED_LARGE] = 36000, [GENERATED_HUGE] = 140000, [GENERATED_WORKLOAD] = 4800,
        [GENERATED_ATTACK] = 40000};
    return sizes[kind];
}

swarm_request generated_request(const subject_choice *choice, const oracle_promise *promise,
                                uint32_t processors, bool numeric_names)
{
    const int64_t most = choice->allocator->multiprocessor ? MOST_PROCESSORS : 1;
    const int64_t stated = terms_limit(&choice->terms, DIMENSION_PROCESSORS);
    const swarm_naming naming =
        choice->linked != NULL || numeric_names ? SWARM_ANY_IDS : SWARM_ANY_NAMES;
    return (swarm_request){.promise = promise,
                           .terms = &choice->terms,
                           .least_processors = MAX(processors, 1),
                           .most_processors =
                               processors != 0 ? processors : (uint32_t)MIN(most, stated),
                           .fixed_processors = processors != 0,
                           .naming = subject_choice_is_builtin(choice) ? SWARM_PLAIN_NAMES : naming,
                           .statements = subject_choice_statements(choice)};
}

static swarm_request request_for(const generated_input *input, const harness_target *target,
                                 const subject_choice *choice, const oracle_promise *promise)
{
    const shared_log_orders *orders = &environment_get()->log->orders;
    swarm_request request =
        generated_request(choice, promise, orders->processors, orders->numeric_names);
    if (target->processors == HARNESS_REDUCED) {
        request.least_processors = 2;
        request.most_processors = MOST_PROCESSORS;
    }
    const uint32_t place = (input->turn + 1) % TURNS_PER_FOCUS;
    request.focus = input->kind != GENERATED_TINY && place < FOCUSES ? place : FOCUS_NONE;
    request.operations = MIN(generated_size(input->kind),
                             (uint64_t)terms_limit(&choice->terms, DIMENSION_OPERATIONS));
    return request;
}

void generated_play(const generated_input *input, const harness_target *target,
                    const subject_choice *choice, gint64 deadline)
{
    const environment *settings = environment_get();
    const bool varies = input->kind == GENERATED_WORKLOAD && settings->workloads.count > 0;
    const oracle_promise promise = subject_choice_promise(choice);
    const swarm_request request = request_for(input, target, choice, &promise);
    dice source = dice_from_seed(input->seed);
    oracle_trace trace;
    if (varies) {
        swarm_vary(&source, &request, &settings->workloads, input->turn, &trace);
    } else {
        swarm_generate(&source, &request, &trace);
    }
    episode play;
    episode_open(&play, target, choice, trace.names, trace.count);
    const bool whole =
        episode_play_admissible(&play, trace.statements, &trace.statements[trace.count], deadline);
    uint64_t *totals = settings->log->covered.totals;
    totals[TOTAL_CUT_EPISODES] += !whole;
    totals[TOTAL_WORKLOAD_OPERATIONS] += varies ? play.game.outcome.totals.steps : 0;
    episode_close(&play);
    oracle_trace_clear(&trace);
}
