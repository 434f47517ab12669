#include "proofs/search/exhaustive/exhaustive.h"

#include "proofs/search/exhaustive/space.h"

#include <inttypes.h>

/* Shards part at the first level that gives each this many states. */
enum { STATES_PER_SHARD = 64 };

const char *exhaustive_notion_name(exhaustive_notion notion)
{
    static const char *const names[EXHAUSTIVE_NOTION_COUNT] = {"packed", "schedule", "ranks",
                                                               "ages", "history"};
    return names[notion];
}

/* Replays the failure that the space found. True if the referee sees its last step break. */
static bool confirm(const exhaustive_options *options, space *explored, exhaustive_result *result)
{
    GArray *moves = explored->failure(explored);
    subject *played = space_new_subject(options);
    driver replay;
    driver_init(&replay, played, PLAY_CHECKED, options->grid, options->processors);
    for (guint index = 0; index < moves->len && driver_ruling(&replay) == ORACLE_KEPT; index++) {
        driver_play(&replay, &g_array_index(moves, driver_move, index));
    }
    if (driver_ruling(&replay) == ORACLE_KEPT) {
        player_finish(&replay.player);
    }
    bool confirmed = driver_ruling(&replay) == ORACLE_BROKEN && moves->len > 0 &&
                     replay.trace.count == (size_t)moves->len + 1;
    result->played = replay.player.outcome;
    oracle_trace_clear(&result->trace);
    result->trace = driver_take_trace(&replay);
    driver_clear(&replay);
    played->destroy(played);
    g_array_unref(moves);
    return confirmed;
}

static void keep_share(space *explored, work_shard shard)
{
    uint64_t size = explored->frontier;
    explored->keep(explored, size * shard.index / shard.count,
                   size * (shard.index + 1) / shard.count);
}

/* Goes level by level. False if the space's notion of state turns out too coarse. */
static bool explore(const exhaustive_options *options, space *explored, watch *limits,
                    exhaustive_result *result)
{
    exhaustive_summary *summary = &result->summary;
    bool parted = options->shard.count <= 1;
    summary->states = explored->frontier;
    while (options->all || summary->shortest == 0) {
        if (!parted && explored->frontier >= (uint64_t)STATES_PER_SHARD * options->shard.count) {
            keep_share(explored, options->shard);
            parted = true;
        }
        watch_heading(limits, "%" PRIu64 " states, operation %" PRIu32, summary->states,
                      summary->depth + 1);
        space_outcome outcome = explored->expand(explored);
        if (outcome == SPACE_STOPPED || outcome == SPACE_TOO_COARSE) {
            return outcome == SPACE_STOPPED;
        }
        if (outcome == SPACE_FAILED && summary->shortest == 0) {
            if (!confirm(options, explored, result)) {
                result->doubted = true;
                /* A failure that a replay lacks came of a past that the notion overlooks. */
                return result->played.verdict.ruling != ORACLE_KEPT ||
                       summary->notion == EXHAUSTIVE_PACKED ||
                       summary->notion == EXHAUSTIVE_HISTORY;
            }
            summary->shortest = summary->depth + 1;
        }
        summary->states += explored->frontier;
        summary->depth++;
        if (explored->frontier == 0) {
            summary->complete = true;
            break;
        }
    }
    return true;
}

static exhaustive_notion first_notion(const exhaustive_options *options)
{
    if (options->notion != EXHAUSTIVE_PACKED || bitmap_space_suits(options)) {
        return options->notion;
    }
    reslot_domain domain = options->allocator->domain;
    bool by_cells = domain == RESLOT_ALIGNED_WINDOWS || domain == RESLOT_ALIGNS_WINDOWS;
    return by_cells ? EXHAUSTIVE_SCHEDULE : EXHAUSTIVE_RANKS;
}

exhaustive_result exhaustive_search(const exhaustive_options *given)
{
    exhaustive_options options = *given;
    options.grid = MAX(options.grid, 1);
    options.processors = MAX(options.processors, 1);
    options.jobs = MAX(options.jobs, 1);
    options.notion = first_notion(&options);
    watch limits;
    watch_start(&limits, &options.limits);
    for (;; options.notion++) {
        exhaustive_result result = {.summary = {.states = 1, .notion = options.notion}};
        oracle_trace_init(&result.trace, options.grid, options.processors);
        space *explored = options.notion == EXHAUSTIVE_PACKED
                              ? bitmap_space_new(&options, &limits)
                              : subject_space_new(&options, &limits);
        bool settled = true;
        if (explored != NULL) {
            settled = explore(&options, explored, &limits, &result);
            explored->destroy(explored);
        }
        if (settled) {
            result.stop = limits.stop;
            return result;
        }
        oracle_trace_clear(&result.trace);
    }
}

exhaustive_summary exhaustive_merge(const exhaustive_summary *shards, size_t count)
{
    exhaustive_summary whole = {.complete = true, .notion = shards[0].notion};
    uint32_t deepest = 0;
    uint32_t cleared = UINT32_MAX;
    for (size_t index = 0; index < count; index++) {
        const exhaustive_summary *shard = &shards[index];
        whole.states = MAX(whole.states, shard->states);
        deepest = MAX(deepest, shard->depth);
        if (!shard->complete) {
            whole.complete = false;
            cleared = MIN(cleared, shard->depth);
        }
        if (shard->shortest != 0 && (whole.shortest == 0 || shard->shortest < whole.shortest)) {
            whole.shortest = shard->shortest;
        }
    }
    whole.depth = whole.complete ? deepest : cleared;
    return whole;
}
