/*
 * FA's theorem, and the lemmas for LargeWindow and SmallWindow.
 *
 * A lemma holds for every eps up to the true slack, and its bound falls as eps grows, so the true
 * slack is the hardest case. It also holds for every m, not only the powers of two that FA tries,
 * and the least m that it admits is the hardest.
 */
#include "fuzz/properties/lemmas/bounds.h"
#include "fuzz/properties/lemmas/fa_trial.h"

#include "oracle/bound.h"

static void judge_fa(fa_trial *trial, const lemma_code *code, bool feasible, mpq_srcptr slack)
{
    reslot_fa_report report = {0};
    const reslot_status status = code->fa(trial->insertion.store, &trial->plan, &report);
    if (status != (feasible ? RESLOT_OK : RESLOT_INFEASIBLE)) {
        lemma_fail(trial->outcome, "accepts", "FA answers '%s' to %s insertion",
                   reslot_status_text(status), feasible ? "a feasible" : "an infeasible");
    } else if (feasible && fa_trial_judge_plan(trial, "FA")) {
        lemma_note_depth(trial->outcome, &report);
        lemma_within(trial->outcome, trial->moves, oracle_fa_bound(slack), "FA");
    }
}

void lemma_check_fa(const lemma_state *state, const lemma_code *code, lemma_outcome *outcome)
{
    mpq_t slack;
    mpq_init(slack);
    const oracle_truth feasible = lemma_feasible(state, outcome);
    if (feasible != ORACLE_UNDECIDED &&
        lemma_slack_without(state, state->inserted, slack, outcome)) {
        fa_trial trial;
        fa_trial_init(&trial, state, outcome);
        judge_fa(&trial, code, feasible == ORACLE_YES, slack);
        fa_trial_clear(&trial);
    }
    mpq_clear(slack);
}

static void try_large_window(fa_trial *trial, const lemma_code *code, mpq_srcptr slack)
{
    const size_t least = lemma_least_block(trial->state, slack);
    const size_t last = lemma_last_large_block(trial->state);
    const uint64_t steps = least <= last ? lemma_growth_steps(slack, 28, 1) : 0;
    for (size_t block = 1; block <= last; block = lemma_next_block(block, least, last)) {
        const bool success = code->large_window(&trial->insertion, block);
        const char *call = fa_trial_name(trial, "LargeWindow with m = %zu", block);
        if (block >= least) {
            fa_trial_demand(trial, success, lemma_large_window_bound(steps, block), call);
        } else {
            fa_trial_settle(trial, success, call);
        }
    }
}

/* The lemma does not assume that the insertion is feasible, but implies it. */
void lemma_check_large_window(const lemma_state *state, const lemma_code *code,
                              lemma_outcome *outcome)
{
    mpq_t slack;
    mpq_init(slack);
    if (lemma_last_large_block(state) > 0 &&
        lemma_slack_without(state, state->inserted, slack, outcome)) {
        fa_trial trial;
        fa_trial_init(&trial, state, outcome);
        try_large_window(&trial, code, slack);
        fa_trial_clear(&trial);
    }
    mpq_clear(slack);
}

static void try_small_window(fa_trial *trial, const lemma_code *code, mpq_srcptr slack,
                             reslot_interval range)
{
    const size_t first = lemma_last_large_block(trial->state) + 1;
    const size_t least = MAX(first, lemma_least_block(trial->state, slack));
    const uint64_t steps = lemma_growth_steps(slack, 14, 2);
    for (size_t block = first; block <= 2 * least;
         block = lemma_next_block(block, least, 2 * least)) {
        const bool success = code->small_window(&trial->insertion, block, range);
        const char *call = fa_trial_name(trial, "SmallWindow with m = %zu", block);
        if (block >= least) {
            fa_trial_demand(trial, success, lemma_small_window_bound(steps, block), call);
        } else {
            fa_trial_settle(trial, success, call);
        }
    }
}

void lemma_check_small_window(const lemma_state *state, const lemma_code *code,
                              lemma_outcome *outcome)
{
    mpq_t slack;
    mpq_init(slack);
    reslot_interval range;
    if (lemma_true_range(state, &range, outcome) &&
        lemma_slack_without(state, state->inserted, slack, outcome)) {
        fa_trial trial;
        fa_trial_init(&trial, state, outcome);
        try_small_window(&trial, code, slack, range);
        fa_trial_clear(&trial);
    }
    mpq_clear(slack);
}
