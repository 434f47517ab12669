/*
 * Push's lemma. Its hypotheses ask for a (1 + eps)-solution E of the old tasks with room to spare
 * beside the slot s, on each side where s overlaps a neighbour. On the right that is
 * E[r+1].end - s.end >= eps, which says that the later tasks still have slack eps when none may
 * start before s does. So the oracle can find the greatest eps that the hypotheses admit.
 */
#include "fuzz/properties/lemmas/bounds.h"
#include "fuzz/properties/lemmas/fa_trial.h"

#include <inttypes.h>

enum { SLOT_STEPS = 6 }; /* a wide range of slots is tried at this many strides */

typedef struct push_setting {
    fa_trial trial;
    const lemma_code *code;
    oracle_time before, after; /* X[r-1] and X[r+1], or times beyond the window */
    mpq_t slack;
} push_setting;

static bool limit_by_side(const lemma_state *state, size_t first, size_t limit, oracle_task within,
                          mpq_ptr slack, lemma_outcome *outcome)
{
    oracle_task *side = g_memdup2(state->tasks + first, (limit - first) * sizeof *side);
    for (size_t index = 0; index < limit - first; index++) {
        side[index].start = MAX(side[index].start, within.start);
        side[index].end = MIN(side[index].end, within.end);
    }
    const bool decided =
        lemma_limit_slack(&(oracle_instance){side, limit - first, 1}, slack, outcome);
    g_free(side);
    return decided;
}

static bool admitted_slack(const push_setting *setting, oracle_time slot, mpq_ptr slack)
{
    const lemma_state *state = setting->trial.state;
    lemma_outcome *outcome = setting->trial.outcome;
    const oracle_task from_slot = {.start = slot, .end = ORACLE_TIME_MAX};
    const oracle_task to_slot = {.start = -ORACLE_TIME_MAX, .end = slot + state->length};
    mpq_set(slack, setting->slack);
    return (slot + state->length <= setting->after ||
            limit_by_side(state, state->inserted + 1, state->count, from_slot, slack, outcome)) &&
           (slot - state->length >= setting->before ||
            limit_by_side(state, 0, state->inserted, to_slot, slack, outcome));
}

static void try_slot(push_setting *setting, oracle_time slot)
{
    fa_trial *trial = &setting->trial;
    mpq_t slack;
    mpq_init(slack);
    if (admitted_slack(setting, slot, slack)) {
        const size_t block =
            MAX(lemma_last_large_block(trial->state) + 1, lemma_least_block(trial->state, slack));
        const uint64_t bound = lemma_small_window_bound(lemma_growth_steps(slack, 14, 2), block);
        fa_trial_demand(trial, setting->code->push(&trial->insertion, block, slot), bound,
                        fa_trial_name(trial, "Push to %" PRId64 " with m = %zu", slot, block));
        if (block > 1) {
            fa_trial_settle(
                trial, setting->code->push(&trial->insertion, block / 2, slot),
                fa_trial_name(trial, "Push to %" PRId64 " with m = %zu", slot, block / 2));
        }
    }
    mpq_clear(slack);
}

static void find_neighbours(push_setting *setting, const lemma_state *state)
{
    const size_t rank = state->inserted;
    oracle_place *sorted = g_memdup2(state->places, state->count * sizeof *sorted);
    lemma_sort_places(sorted, state->count, rank);
    setting->before = rank > 0 ? sorted[rank - 1].slot : state->tasks[rank].start - state->length;
    setting->after = rank + 1 < state->count ? sorted[rank + 1].slot : state->tasks[rank].end;
    g_free(sorted);
}

void lemma_check_push(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    push_setting setting = {.code = code};
    mpq_init(setting.slack);
    reslot_interval range;
    if (lemma_true_range(state, &range, outcome) &&
        lemma_slack_without(state, state->inserted, setting.slack, outcome)) {
        fa_trial_init(&setting.trial, state, outcome);
        find_neighbours(&setting, state);
        const oracle_time first = MAX(range.start, setting.before);
        const oracle_time last = MIN(range.end - state->length, setting.after);
        const oracle_time steps = MIN(last - first, SLOT_STEPS);
        for (oracle_time step = 0; step <= steps; step++) {
            try_slot(&setting, first + (last - first) * step / MAX(steps, 1));
        }
        fa_trial_clear(&setting.trial);
    }
    mpq_clear(setting.slack);
}
