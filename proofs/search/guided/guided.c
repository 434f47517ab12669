#include "proofs/search/guided/guided.h"

#include "fuzz/play/shrink/shrink.h"
#include "proofs/search/guided/archive.h"
#include "proofs/search/guided/evolve.h"
#include "proofs/search/guided/pump.h"
#include "proofs/search/guided/script.h"
#include "proofs/search/guided/shorten.h"

enum {
    FIRST_LEVEL = 4,       /* of the smallest horizon worth a round, and of the last block pumped */
    LEAST_PATIENCE = 2000, /* bursts */
    SHORTENING = 30000000  /* operations with no gain */
};

/* Only these can be followed on a horizon: all their choices are among aligned cells. */
static bool suits_cells(const reslot_allocator *allocator)
{
    return allocator->domain == RESLOT_ALIGNS_WINDOWS && allocator->gamma == 2 &&
           allocator->bound == RESLOT_ONE_MOVE_BOUND;
}

const char *guided_objection(const guided_options *options)
{
    const uint32_t horizon = options->horizon;
    if (horizon < 2 || horizon > GUIDED_HORIZON_MAX) {
        return "the guided search takes a horizon from 2 to 16384";
    }
    if (suits_cells(options->allocator) && (horizon & (horizon - 1)) != 0) {
        return "for this allocator the horizon must be a power of two, such as 256";
    }
    return NULL;
}

/*
 * Rounds go from small horizons, where failures are short, up to the whole horizon, and start
 * again. A horizon too small for one stroke of the pump has all the rounds to itself. Patience
 * follows the ruler sequence 1, 2, 1, 4 ..., since no one value suits every allocator.
 */
static void play_round(walker *walk, effort *spending, dice *source)
{
    const uint32_t top = g_bit_storage(spending->options->horizon) - 1;
    const bool can_pump = top > FIRST_LEVEL + 1;
    const uint32_t first = can_pump ? FIRST_LEVEL : top, sizes = top - first + 1;
    const uint64_t round = spending->report.rounds++, cycle = 1 + round / sizes;
    const uint32_t level = first + (uint32_t)(round % sizes);
    walker_init(walk, spending, UINT32_C(1) << level);
    oracle_cells_block region = ORACLE_CELLS_WHOLE;
    if (level > ARCHIVE_LEVEL_MAX || (level > first && !dice_one_in(source, 3))) {
        const int64_t last = dice_between(source, FIRST_LEVEL, MIN(level, ARCHIVE_LEVEL_MAX) - 1);
        region = pump_down(walk, source, (uint32_t)last);
    }
    archive_explore(walk, source, region, LEAST_PATIENCE * (cycle & (0 - cycle)));
}

static bool search_cells(effort *spending, dice *source, oracle_trace *failure)
{
    bool found = false;
    while (!found && !effort_spent(spending)) {
        walker walk;
        play_round(&walk, spending, source);
        found = walk.failed;
        if (found) {
            effort_found(spending, walk.journal->len);
            if (!spending->options->unshrunk) {
                const uint64_t patience = spending->options->patience;
                shorten_failure(&walk, source, patience != 0 ? patience : SHORTENING);
            }
            script_trace(&walk, failure);
        }
        walker_clear(&walk);
    }
    return found;
}

static bool search_traces(effort *spending, dice *source, subject *played, oracle_trace *failure)
{
    while (!effort_spent(spending)) {
        spending->report.rounds++;
        if (evolve_round(spending, source, played, failure)) {
            effort_found(spending, failure->count - 1);
            if (!spending->options->unshrunk) {
                shrink_failure(played, failure);
            }
            return true;
        }
    }
    return false;
}

guided_result guided_search(const guided_options *options)
{
    effort spending = effort_begin(options);
    dice source = dice_from_seed(options->seed);
    subject *played = subject_new_builtin(options->allocator, NULL);
    guided_result result = {.outcome = GUIDED_NOTHING};
    if (suits_cells(options->allocator)
            ? search_cells(&spending, &source, &result.trace)
            : search_traces(&spending, &source, played, &result.trace)) {
        result.played = play_trace(played, &result.trace);
        const bool confirmed = result.played.verdict.ruling == ORACLE_BROKEN;
        result.outcome = confirmed ? GUIDED_BROKEN : GUIDED_UNCONFIRMED;
        effort_found(&spending, result.trace.count - 1);
    } else {
        oracle_trace_init(&result.trace, 1, 1);
    }
    played->destroy(played);
    effort_settle(&spending);
    result.report = spending.report;
    return result;
}
